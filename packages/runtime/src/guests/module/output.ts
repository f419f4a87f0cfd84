import { StringDecoder } from 'node:string_decoder';
import type { LogLevel } from '@cloche/protocol';
import { TEXT_CHARS } from '../../abi/bounds.ts';
import type { HostChannel } from './host-channel.ts';

export const [STDOUT, STDERR] = [1, 2];
const RUST_PANIC = /^thread '.{0,99}' (?:\(\d+\) )?panicked at (.{1,999}):$/;

/** Standard output or standard error: a log event for each line. */
export class Output {
  lastLine = '';
  /** The last panic that Rust's library has printed: its first line, and then its place as a frame. */
  panic: string | undefined;
  #channel: HostChannel;
  #level: LogLevel;
  #decoder = new StringDecoder();
  #open = '';

  constructor(channel: HostChannel, level: LogLevel) {
    this.#channel = channel;
    this.#level = level;
  }

  write(bytes: Buffer): void {
    const [first = '', ...others] = this.#decoder.write(bytes).split('\n');
    // The log cuts a line far sooner than this.
    if (this.#open.length < TEXT_CHARS) this.#open += first;
    for (const next of others) {
      this.#emit();
      this.#open = next;
    }
  }

  flush(): void {
    if (this.#open) this.#emit();
  }

  #emit(): void {
    const [, place] = RUST_PANIC.exec(this.lastLine) ?? [];
    if (place) this.panic = `${this.#open}\n    at ${place}`;
    this.lastLine = this.#open.replace(/\r$/, '');
    this.#open = '';
    this.#channel.log(this.#level, this.lastLine);
  }
}

/** By file descriptor. */
export function standardOutputs(channel: HostChannel): Map<number, Output> {
  return new Map([
    [STDOUT, new Output(channel, 'log')],
    [STDERR, new Output(channel, 'error')],
  ]);
}
