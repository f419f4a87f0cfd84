declare module 'node:events' {
  /** A listener says for itself what its arguments are. */
  type Listener = (...args: never[]) => unknown;
  type Name = string | symbol;
  export class EventEmitter {
    on(name: Name, listener: Listener): this;
    once(name: Name, listener: Listener): this;
    off(name: Name, listener: Listener): this;
    addListener(name: Name, listener: Listener): this;
    prependListener(name: Name, listener: Listener): this;
    removeListener(name: Name, listener: Listener): this;
    removeAllListeners(name?: Name): this;
    emit(name: Name, ...args: unknown[]): boolean;
    eventNames(): Name[];
    listeners(name: Name): Listener[];
    listenerCount(name: Name): number;
    setMaxListeners(count: number): this;
  }
  export function once(
    emitter: EventEmitter | EventTarget,
    name: Name,
    options?: { signal?: AbortSignal },
  ): Promise<unknown[]>;
  export function on(
    emitter: EventEmitter | EventTarget,
    name: Name,
    options?: { signal?: AbortSignal },
  ): AsyncIterableIterator<unknown[]>;
  export default EventEmitter;
}

declare module 'node:stream' {
  import { EventEmitter } from 'node:events';

  type Done = (error?: Error | null) => void;
  type Transformed = (error?: Error | null, chunk?: unknown) => void;
  interface StreamOptions {
    highWaterMark?: number;
    objectMode?: boolean;
    encoding?: BufferEncoding;
    signal?: AbortSignal;
  }
  export interface ReadableOptions extends StreamOptions {
    read?(this: Readable, size: number): void;
  }
  export interface WritableOptions<Chunk = Buffer> extends StreamOptions {
    write?(chunk: Chunk, encoding: BufferEncoding, done: Done): void;
    final?(done: Done): void;
  }
  export interface TransformOptions<Chunk = Buffer> extends StreamOptions {
    transform?(this: Transform, chunk: Chunk, encoding: BufferEncoding, done: Transformed): void;
    flush?(this: Transform, done: Transformed): void;
  }

  export class Readable<Chunk = Buffer> extends EventEmitter implements AsyncIterable<Chunk> {
    constructor(options?: ReadableOptions);
    static from<Chunk>(
      source: Iterable<Chunk> | AsyncIterable<Chunk>,
      options?: ReadableOptions,
    ): Readable<Chunk>;
    static fromWeb(stream: ReadableStream, options?: ReadableOptions): Readable;
    static toWeb(stream: Readable<unknown>): ReadableStream;
    read(size?: number): Chunk | null;
    push(chunk: unknown, encoding?: BufferEncoding): boolean;
    pipe<Target extends Sink>(target: Target, options?: { end?: boolean }): Target;
    setEncoding(encoding: BufferEncoding): Readable<string>;
    pause(): this;
    resume(): this;
    destroy(error?: Error): this;
    map<Result>(convert: (chunk: Chunk) => Result | Promise<Result>): Readable<Result>;
    filter(keep: (chunk: Chunk) => boolean | Promise<boolean>): Readable<Chunk>;
    toArray(): Promise<Chunk[]>;
    [Symbol.asyncIterator](): AsyncIterableIterator<Chunk>;
  }
  export interface Sink extends EventEmitter {
    write(chunk: unknown, done?: Done): boolean;
    end(chunk?: unknown, done?: () => void): this;
  }

  export class Writable<Chunk = Buffer> extends EventEmitter {
    constructor(options?: WritableOptions<Chunk>);
    static fromWeb(stream: WritableStream, options?: WritableOptions): Writable;
    static toWeb(stream: Sink): WritableStream;
    write(chunk: unknown, done?: Done): boolean;
    end(chunk?: unknown, done?: () => void): this;
    destroy(error?: Error): this;
  }
  export class Duplex extends Readable {
    constructor(options?: ReadableOptions & WritableOptions);
    write(chunk: unknown, done?: Done): boolean;
    end(chunk?: unknown, done?: () => void): this;
  }
  export class Transform<Chunk = Buffer> extends Duplex {
    constructor(options?: TransformOptions<Chunk>);
  }
  export class PassThrough extends Transform {}

  export type Stage =
    Sink | Iterable<unknown> | AsyncIterable<unknown> | ((source: never) => unknown);
  export function pipeline(...stages: [...Stage[], Done]): EventEmitter;
  export function finished(stream: EventEmitter, done: Done): () => void;
}

declare module 'node:stream/promises' {
  import type { EventEmitter } from 'node:events';
  import type { Stage } from 'node:stream';

  export function pipeline(...stages: Stage[]): Promise<void>;
  export function finished(stream: EventEmitter): Promise<void>;
}

declare module 'node:stream/consumers' {
  export function arrayBuffer(source: AsyncIterable<unknown>): Promise<ArrayBuffer>;
  export function blob(source: AsyncIterable<unknown>): Promise<Blob>;
  export function buffer(source: AsyncIterable<unknown>): Promise<Buffer>;
  export function json(source: AsyncIterable<unknown>): Promise<unknown>;
  export function text(source: AsyncIterable<unknown>): Promise<string>;
}

declare module 'node:stream/web' {
  export const ReadableStream: typeof globalThis.ReadableStream;
  export const TransformStream: typeof globalThis.TransformStream;
  export const WritableStream: typeof globalThis.WritableStream;
}
