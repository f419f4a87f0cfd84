declare module 'node:assert' {
  type Message = string | Error;
  type Expected = RegExp | Function | object;
  function assert(value: unknown, message?: Message): asserts value;
  namespace assert {
    class AssertionError extends Error {
      actual: unknown;
      expected: unknown;
      operator: string;
      code: 'ERR_ASSERTION';
    }
    function ok(value: unknown, message?: Message): asserts value;
    function fail(message?: Message): never;
    function equal(actual: unknown, expected: unknown, message?: Message): void;
    function notEqual(actual: unknown, expected: unknown, message?: Message): void;
    function strictEqual<Value>(
      actual: unknown,
      expected: Value,
      message?: Message,
    ): asserts actual is Value;
    function notStrictEqual(actual: unknown, expected: unknown, message?: Message): void;
    function deepEqual(actual: unknown, expected: unknown, message?: Message): void;
    function notDeepEqual(actual: unknown, expected: unknown, message?: Message): void;
    function deepStrictEqual<Value>(
      actual: unknown,
      expected: Value,
      message?: Message,
    ): asserts actual is Value;
    function notDeepStrictEqual(actual: unknown, expected: unknown, message?: Message): void;
    function match(text: string, pattern: RegExp, message?: Message): void;
    function doesNotMatch(text: string, pattern: RegExp, message?: Message): void;
    function throws(work: () => unknown, expected?: Expected, message?: Message): void;
    function doesNotThrow(work: () => unknown, message?: Message): void;
    function rejects(
      work: Promise<unknown> | (() => Promise<unknown>),
      expected?: Expected,
      message?: Message,
    ): Promise<void>;
    function ifError(value: unknown): asserts value is null | undefined;
    const strict: typeof assert;
  }
  export = assert;
}

declare module 'node:assert/strict' {
  import assert = require('node:assert');
  export = assert;
}

declare module 'node:path' {
  export interface ParsedPath {
    root: string;
    dir: string;
    base: string;
    name: string;
    ext: string;
  }
  export const sep: '/';
  export const delimiter: ':';
  export const posix: typeof import('node:path');
  export function basename(path: string, suffix?: string): string;
  export function dirname(path: string): string;
  export function extname(path: string): string;
  export function format(parts: Partial<ParsedPath>): string;
  export function isAbsolute(path: string): boolean;
  export function join(...paths: string[]): string;
  export function normalize(path: string): string;
  export function parse(path: string): ParsedPath;
  export function relative(from: string, to: string): string;
  export function resolve(...paths: string[]): string;
}

declare module 'node:path/posix' {
  export * from 'node:path';
}

declare module 'node:process' {
  export = globalThis.process;
}

declare module 'node:querystring' {
  export function parse(text: string): Record<string, string | string[] | undefined>;
  export function stringify(values: object): string;
  export function escape(text: string): string;
  export function unescape(text: string): string;
}

declare module 'node:timers/promises' {
  export function setTimeout<Value = void>(
    ms?: number,
    value?: Value,
    options?: { signal?: AbortSignal },
  ): Promise<Value>;
  export function setImmediate<Value = void>(value?: Value): Promise<Value>;
}

declare module 'node:url' {
  type Part =
    | 'protocol'
    | 'auth'
    | 'host'
    | 'hostname'
    | 'port'
    | 'pathname'
    | 'path'
    | 'search'
    | 'hash'
    | 'href';
  export type Url = Record<Part, string | null> & {
    query: string | Record<string, string | string[]> | null;
  };
  export const URL: typeof globalThis.URL;
  export const URLSearchParams: typeof globalThis.URLSearchParams;
  export function parse(url: string, parseQuery?: boolean): Url;
  export function format(url: URL | Partial<Url>): string;
  export function resolve(from: string, to: string): string;
  export function fileURLToPath(url: string | URL): string;
  export function pathToFileURL(path: string): URL;
  export function domainToASCII(domain: string): string;
  export function domainToUnicode(domain: string): string;
}

declare module 'node:util' {
  export interface InspectOptions {
    depth?: number | null;
    breakLength?: number;
    compact?: boolean | number;
    maxArrayLength?: number | null;
    showHidden?: boolean;
    sorted?: boolean;
  }
  export const inspect: {
    (value: unknown, options?: InspectOptions): string;
    readonly custom: unique symbol;
  };
  export const types: typeof import('node:util/types');
  export const TextDecoder: typeof globalThis.TextDecoder;
  export const TextEncoder: typeof globalThis.TextEncoder;
  export function format(template?: unknown, ...values: unknown[]): string;
  export function promisify<Args extends unknown[], Result>(
    original: (...args: [...Args, (error: Error | null, result: Result) => void]) => unknown,
  ): (...args: Args) => Promise<Result>;
  export function callbackify<Args extends unknown[], Result>(
    original: (...args: Args) => Promise<Result>,
  ): (...args: [...Args, (error: Error | null, result: Result) => void]) => void;
  export function deprecate<Original extends Function>(
    original: Original,
    message: string,
  ): Original;
  export function inherits(child: Function, parent: Function): void;
  export function isDeepStrictEqual(a: unknown, b: unknown): boolean;
  export function stripVTControlCharacters(text: string): string;
}

declare module 'node:util/types' {
  export function isArrayBuffer(value: unknown): value is ArrayBuffer;
  export function isAsyncFunction(value: unknown): boolean;
  export function isDate(value: unknown): value is Date;
  export function isMap(value: unknown): value is Map<unknown, unknown>;
  export function isNativeError(value: unknown): value is Error;
  export function isPromise(value: unknown): value is Promise<unknown>;
  export function isRegExp(value: unknown): value is RegExp;
  export function isSet(value: unknown): value is Set<unknown>;
  export function isTypedArray(value: unknown): boolean;
  export function isUint8Array(value: unknown): value is Uint8Array;
}
