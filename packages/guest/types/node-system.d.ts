/** Reads the project's files, whose root is `/`. Nothing can be written. */
declare module 'node:fs' {
  import { Readable } from 'node:stream';

  export type PathLike = string | URL | Buffer;
  export type Encoded = BufferEncoding | { encoding: BufferEncoding };
  type Callback<Result> = (error: (Error & { code?: string }) | null, result: Result) => void;

  export class Stats {
    size: number;
    /** When the project was deployed. */
    mtime: Date;
    mtimeMs: number;
    isFile(): boolean;
    isDirectory(): boolean;
  }
  export class Dirent {
    name: string;
    parentPath: string;
    isFile(): boolean;
    isDirectory(): boolean;
  }
  export class ReadStream extends Readable {}

  export const constants: Record<string, number>;
  export const promises: typeof import('node:fs/promises');
  export function existsSync(path: PathLike): boolean;
  export function accessSync(path: PathLike, mode?: number): void;
  export function readFileSync(path: PathLike): Buffer;
  export function readFileSync(path: PathLike, options: Encoded): string;
  export function readdirSync(
    path: PathLike,
    options: { withFileTypes: true; recursive?: boolean },
  ): Dirent[];
  export function readdirSync(path: PathLike, options?: { recursive?: boolean }): string[];
  export function realpathSync(path: PathLike): string;
  export function statSync(path: PathLike): Stats;
  export function lstatSync(path: PathLike): Stats;
  export function readFile(path: PathLike, callback: Callback<Buffer>): void;
  export function readFile(path: PathLike, options: Encoded, callback: Callback<string>): void;
  export function readdir(path: PathLike, callback: Callback<string[]>): void;
  export function stat(path: PathLike, callback: Callback<Stats>): void;
  export function createReadStream(
    path: PathLike,
    options?: BufferEncoding | { start?: number; end?: number; encoding?: BufferEncoding },
  ): ReadStream;
}

declare module 'node:fs/promises' {
  import type { Dirent, Encoded, PathLike, Stats } from 'node:fs';

  export function access(path: PathLike, mode?: number): Promise<void>;
  export function readFile(path: PathLike): Promise<Buffer>;
  export function readFile(path: PathLike, options: Encoded): Promise<string>;
  export function readdir(
    path: PathLike,
    options: { withFileTypes: true; recursive?: boolean },
  ): Promise<Dirent[]>;
  export function readdir(path: PathLike, options?: { recursive?: boolean }): Promise<string[]>;
  export function realpath(path: PathLike): Promise<string>;
  export function stat(path: PathLike): Promise<Stats>;
  export function lstat(path: PathLike): Promise<Stats>;
}

/** Describes the sandbox, not the machine. */
declare module 'node:os' {
  export const EOL: string;
  export function arch(): string;
  export function availableParallelism(): number;
  export function cpus(): { model: string; speed: number }[];
  export function freemem(): number;
  export function homedir(): string;
  export function hostname(): string;
  export function platform(): string;
  export function release(): string;
  export function tmpdir(): string;
  export function totalmem(): number;
  export function type(): string;
  export function uptime(): number;
}

declare module 'node:readline' {
  import { EventEmitter } from 'node:events';

  export class Interface extends EventEmitter {
    close(): void;
    [Symbol.asyncIterator](): AsyncIterator<string>;
  }
  export function createInterface(options: { input: EventEmitter; crlfDelay?: number }): Interface;
}

declare module 'node:readline/promises' {
  export * from 'node:readline';
}

declare module 'node:diagnostics_channel' {
  type Subscriber = (message: unknown, name: string | symbol) => void;
  export class Channel {
    readonly hasSubscribers: boolean;
    publish(message: unknown): void;
  }
  export function channel(name: string | symbol): Channel;
  export function hasSubscribers(name: string | symbol): boolean;
  export function subscribe(name: string | symbol, subscriber: Subscriber): void;
  export function unsubscribe(name: string | symbol, subscriber: Subscriber): boolean;
}

declare module 'node:module' {
  export const builtinModules: string[];
  export function isBuiltin(name: string): boolean;
  export function createRequire(file: string | URL): (specifier: string) => unknown;
}

declare module 'node:timers' {
  export const setTimeout: typeof globalThis.setTimeout;
  export const setInterval: typeof globalThis.setInterval;
  export const setImmediate: typeof globalThis.setImmediate;
  export const clearTimeout: typeof globalThis.clearTimeout;
  export const clearInterval: typeof globalThis.clearInterval;
  export const clearImmediate: typeof globalThis.clearImmediate;
}

declare module 'node:perf_hooks' {
  export const performance: typeof globalThis.performance;
  export const PerformanceObserver: typeof globalThis.PerformanceObserver;
}

declare module 'node:punycode' {
  export function decode(text: string): string;
  export function encode(text: string): string;
  export function toASCII(domain: string): string;
  export function toUnicode(domain: string): string;
}

declare module 'node:vm' {
  export function createContext<Context extends object>(context?: Context): Context;
  export function runInContext(code: string, context: object): unknown;
  export function runInNewContext(code: string, context?: object): unknown;
  export function runInThisContext(code: string): unknown;
}

declare module 'node:tty' {
  export function isatty(fd: number): boolean;
}

declare module 'node:cluster' {
  /** False: the program is told that it is a worker. */
  export const isPrimary: boolean;
  export const isWorker: boolean;
}

declare module 'node:worker_threads' {
  export const isMainThread: boolean;
  export const MessageChannel: typeof globalThis.MessageChannel;
  export const BroadcastChannel: typeof globalThis.BroadcastChannel;
}

declare module 'node:console' {
  export = globalThis.console;
}

declare module 'node:path/win32' {
  export * from 'node:path';
}

declare module 'node:sys' {
  export * from 'node:util';
}

// These import, for the sake of packages. They have nothing for a program to use.
declare module 'node:child_process' {}
declare module 'node:constants' {}
declare module 'node:dgram' {}
declare module 'node:domain' {}
declare module 'node:inspector' {}
declare module 'node:repl' {}
declare module 'node:tls' {}
declare module 'node:trace_events' {}
declare module 'node:v8' {}
