// Reads a stream line by line. There is no terminal to ask.
import EventEmitter from 'node:events';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import readline from 'unenv/node/readline';
import { createNotImplementedError } from './internal/errors.ts';

class Interface extends EventEmitter {
  input: Readable;
  terminal = false;
  closed = false;

  constructor(options: Readable | { input: Readable }) {
    super();
    this.input = 'input' in options ? options.input : options;
    const decoder = new StringDecoder();
    let partial = '';
    let afterReturn = false;
    this.input.on('data', (chunk: string | Buffer) => {
      const text = typeof chunk === 'string' ? chunk : decoder.write(chunk);
      const lines = (afterReturn ? text.replace(/^\n/, '') : text).split(/\r\n?|\n/);
      afterReturn = text.endsWith('\r');
      lines[0] = partial + lines[0];
      partial = lines.pop()!;
      for (const line of lines) if (!this.closed) this.emit('line', line);
    });
    this.input.on('error', (error) => this.emit('error', error));
    this.input.on('end', () => {
      if (partial && !this.closed) this.emit('line', partial);
      this.close();
    });
  }

  pause(): this {
    this.input.pause();
    return this;
  }

  resume(): this {
    this.input.resume();
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.pause().emit('close');
  }

  question(): never {
    throw createNotImplementedError('readline.question');
  }

  [Symbol.asyncIterator](): AsyncIterator<string> {
    let isOpen = true;
    const lines = new ReadableStream<string>({
      start: (out) => {
        this.on('line', (line: string) => isOpen && out.enqueue(line));
        this.on('error', (error) => ((isOpen = false), out.error(error)));
        this.on('close', () => isOpen && out.close());
        if (this.closed) out.close();
      },
      cancel: () => {
        isOpen = false;
        this.close();
      },
    });
    return (lines as unknown as AsyncIterable<string>)[Symbol.asyncIterator]();
  }
}

const promises = {
  Interface,
  createInterface: (options: Readable): Interface => new Interface(options),
};

export default { ...readline, ...promises, promises };
