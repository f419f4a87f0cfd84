import { StringDecoder } from 'node:string_decoder';
import type { LogLevel } from '@cloche/protocol';
import { TEXT_CHARS } from '../../abi/bounds.ts';
import type { HostChannel } from './host-channel.ts';

/** Standard output or standard error: a log event for each line. */
export class Output {
  lastLine = '';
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
    this.lastLine = this.#open.replace(/\r$/, '');
    this.#open = '';
    this.#channel.log(this.#level, this.lastLine);
  }
}
