// Globals that differ from a browser's.

interface FetchEvent extends Event {
  readonly request: Request;
  /** The IP address that the request came from. */
  readonly clientAddress: string;
  /** Must be called before the listener returns. */
  respondWith(response: Response | PromiseLike<Response>): void;
  /** Keeps the request running after its response, until the promise settles. */
  waitUntil(promise: Promise<unknown>): void;
}
declare var FetchEvent: { prototype: FetchEvent };

interface GlobalEventMap {
  fetch: FetchEvent;
  error: ErrorEvent;
  unhandledrejection: PromiseRejectionEvent;
}

declare function addEventListener<Type extends keyof GlobalEventMap>(
  type: Type,
  listener: (event: GlobalEventMap[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
): void;
declare function addEventListener(
  type: string,
  listener: EventListenerOrEventListenerObject,
  options?: boolean | AddEventListenerOptions,
): void;
declare function removeEventListener(
  type: string,
  listener: ((event: never) => unknown) | EventListenerObject,
  options?: boolean | EventListenerOptions,
): void;
declare var onerror: ((event: ErrorEvent) => unknown) | null;
declare var onunhandledrejection: ((event: PromiseRejectionEvent) => unknown) | null;
/** Never called: a rejection counts as handled once it has been reported. */
declare var onrejectionhandled: ((event: PromiseRejectionEvent) => unknown) | null;

/** A number, as on the web, that also has the methods of Node's timers. */
type TimerId = number & { ref(): TimerId; unref(): TimerId; hasRef(): boolean };

declare function setTimeout<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  ms?: number,
  ...args: Args
): TimerId;
declare function setTimeout(callback: (nothing: void) => unknown, ms?: number): TimerId;
declare function setInterval<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  ms?: number,
  ...args: Args
): TimerId;
declare function setImmediate<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  ...args: Args
): TimerId;
declare function setImmediate(callback: (nothing: void) => unknown): TimerId;
declare function clearImmediate(id: number | undefined): void;

interface Performance extends EventTarget {
  /** Whole milliseconds since the program's top-level code began. */
  now(): number;
  readonly timeOrigin: number;
  mark(name: string, options?: PerformanceMarkOptions): PerformanceMark;
  measure(
    name: string,
    startOrOptions?:
      | string
      | { start?: string | number; end?: string | number; duration?: number; detail?: unknown },
    endMark?: string,
  ): PerformanceMeasure;
  getEntries(): PerformanceEntry[];
  getEntriesByName(name: string, type?: string): PerformanceEntry[];
  getEntriesByType(type: string): PerformanceEntry[];
  clearMarks(name?: string): void;
  clearMeasures(name?: string): void;
  toJSON(): object;
}
declare var Performance: { prototype: Performance };
declare var performance: Performance;

interface Navigator {
  readonly userAgent: 'Cloche';
}
declare var navigator: Navigator;
declare var self: typeof globalThis;
declare var global: typeof globalThis;

interface Process {
  /** The project's own variables, and none of the server's. */
  env: Record<string, string | undefined>;
  readonly platform: string;
  readonly arch: string;
  readonly version: string;
  readonly versions: Record<string, string>;
  readonly argv: string[];
  readonly stdout: { write(text: string): boolean };
  readonly stderr: { write(text: string): boolean };
  readonly hrtime: { (since?: [number, number]): [number, number]; bigint(): bigint };
  cwd(): string;
  uptime(): number;
  emitWarning(warning: string | Error): void;
  nextTick<Args extends unknown[]>(callback: (...args: Args) => unknown, ...args: Args): void;
}
declare var process: Process;

/** A shared HTTP cache, which goes by each response's Cache-Control and Vary. */
interface Cache {
  /** A fresh response, or 304 if the request's conditions show that its sender has it. */
  match(
    request: Request | URL | string,
    options?: { ignoreMethod?: boolean },
  ): Promise<Response | undefined>;
  /** One that is private, no-store or sets a cookie is not kept. */
  put(request: Request | URL | string, response: Response): Promise<void>;
  /** True if there was something to delete. */
  delete(request: Request | URL | string, options?: { ignoreMethod?: boolean }): Promise<boolean>;
}

interface CacheStorage {
  /** The deployment's own cache. */
  readonly default: Cache;
  /** Has keys of its own, within the same size limit. */
  open(name: string): Promise<Cache>;
}
declare var caches: CacheStorage;

interface ErrorConstructor {
  /** The most frames that a stack shows. */
  stackTraceLimit: number;
  captureStackTrace(target: object, constructor?: Function): void;
}

/** Two sockets that are joined. Call `accept()` on one, and answer the request with the other. */
declare var WebSocketPair: new () => { 0: WebSocket; 1: WebSocket };

interface WebSocket {
  /** Starts the events of a socket that came from a `WebSocketPair` or from `fetch`. */
  accept(): void;
}

interface ResponseInit {
  /** The visitor's end of a `WebSocketPair`. It needs status 101. */
  webSocket?: WebSocket | null;
}

interface Response {
  /** Present if the status is 101, as after a `fetch` with the header `Upgrade: websocket`. */
  readonly webSocket?: WebSocket | null;
}
