import type { LogLevel } from '@cloche/protocol';
import { TEXT_CHARS } from '../../abi/bounds.ts';
import { randomU64 } from '../../sandbox/random.ts';
import type { HostChannel } from '../module/host-channel.ts';
import type { HostFunction } from '../module/imports.ts';
import type { ASSEMBLYSCRIPT } from './imports.ts';
import type { GuestMemory } from './memory.ts';

export function assemblyScriptCalls(
  channel: HostChannel,
  memory: GuestMemory,
  panic: (message: string) => void,
): Record<keyof typeof ASSEMBLYSCRIPT, HostFunction> {
  /** A string is UTF-16, with its length in bytes just in front. */
  const text = (at: number): string =>
    at === 0
      ? ''
      : memory.view(at, memory.view(at - 4, 4).readUInt32LE()).toString('utf16le', 0, TEXT_CHARS);
  const log =
    (level: LogLevel): HostFunction =>
    (at: number) =>
      channel.log(level, text(at));
  return {
    abort(message: number, file: number, line: number, column: number) {
      panic(`${text(message) || 'abort'}\n    at ${text(file)}:${line}:${column}`);
      throw new Error('aborted');
    },
    trace: (at: number, count: number, ...numbers: number[]) =>
      channel.log('debug', [text(at), ...numbers.slice(0, count)].join(' ')),
    seed: () => Number(randomU64()),
    'Date.now': () => Date.now(),
    'console.debug': log('debug'),
    'console.log': log('log'),
    'console.info': log('info'),
    'console.warn': log('warn'),
    'console.error': log('error'),
  };
}
