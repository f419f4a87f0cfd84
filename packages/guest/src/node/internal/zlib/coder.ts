import { CHUNK_BYTES } from '@cloche/runtime/abi/bounds';
import type { Args } from '@cloche/runtime/abi/messages';
import { type Bytes, call, callBlocking, nextId, notify } from '../../../engine-api.ts';
import { toBuffer, toBytes } from '../arguments.ts';

export type Kind = Pick<Args<'zlib'>, 'format' | 'decompress'>;
export type Step = Pick<Args<'zlib'>, 'step' | 'flushKind'> & { input?: Bytes };
export type Options = Record<string, unknown> & { maxOutputLength?: number; info?: boolean };

const SETTINGS = ['level', 'windowBits', 'memLevel', 'strategy', 'flush', 'finishFlush'];

function forHost(options: Options): Args<'zlib'>['node'] {
  const { dictionary, params } = options;
  const numbers = (entries: [string, unknown][]): Record<string, number> =>
    Object.fromEntries(
      entries
        .map(([name, value]) => [name, Number(value)] as const)
        .filter(([, value]) => Number.isFinite(value)),
    );
  return {
    ...numbers(SETTINGS.map((name) => [name, options[name] ?? undefined])),
    dictionary: dictionary ? toBuffer(toBytes(dictionary)).toString('base64') : undefined,
    params: params ? numbers(Object.entries(params)) : undefined,
  };
}

export function writesOf(bytes: Bytes): Step[] {
  return Array.from({ length: Math.ceil(bytes.length / CHUNK_BYTES) }, (_, index) => ({
    step: 'write',
    input: bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES),
  }));
}

/** A stream in the host. It makes output only as that is taken, so a bomb can be left half way. */
export class Coder {
  #args: Omit<Args<'zlib'>, 'step'>;

  constructor(kind: Kind, options: Options) {
    this.#args = { ...kind, stream: nextId(), node: forHost(options) };
  }

  /** `take` may give a promise, to hold the next piece back. */
  async run(steps: Step[], take: (output: Bytes) => unknown): Promise<void> {
    for (const { input, ...step } of steps) {
      let reply = await call('zlib', { ...this.#args, ...step }, input);
      for (; reply.value; reply = await call('zlib', { ...this.#args, step: 'more' }))
        await take(reply.data);
    }
  }

  runBlocking(steps: Step[], take: (output: Bytes) => void): void {
    for (const { input, ...step } of steps) {
      let reply = callBlocking('zlib', { ...this.#args, ...step }, input);
      for (; reply.value; reply = callBlocking('zlib', { ...this.#args, step: 'more' }))
        take(reply.data);
    }
  }

  close(): void {
    notify('zlib.cancel', { stream: this.#args.stream });
  }
}
