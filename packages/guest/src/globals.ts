// The engine's own HTTP classes, timers and blobs wait in its built-in event loop, which Cloche
// does not run. They are replaced by ones that talk to the host, a turn at a time.
import { process } from './bindings/process.ts';
import { defineLazily, loadExtra } from './host/load-extra.ts';
import { FetchEvent } from './program/fetch-event.ts';
import { installStacks } from './reporting/stacks.ts';
import { installLocaleMethods } from './unicode/locale-methods.ts';
import { installRegExp } from './unicode/regexp.ts';
import { AbortController, AbortSignal } from './web/abort.ts';
import { Blob, File } from './web/blob.ts';
import { CompressionStream, DecompressionStream } from './web/compression.ts';
import { console } from './web/console.ts';
import { installCorrections } from './web/corrections.ts';
import { DOMException } from './web/dom-exception.ts';
import { ErrorEvent, PromiseRejectionEvent } from './web/error-events.ts';
import { EventTarget, defineEventHandlers, globalEvents } from './web/event-target.ts';
import { CustomEvent, Event } from './web/event.ts';
import { fetch } from './web/fetch.ts';
import { FormData } from './web/form-data.ts';
import { Headers } from './web/headers.ts';
import { MessageChannel, MessageEvent, MessagePort } from './web/message-channel.ts';
import { Performance, performance } from './web/performance.ts';
import { Request } from './web/request.ts';
import { Response } from './web/response.ts';
import { STREAM_CLASSES } from './web/streams.ts';
import { structuredClone } from './web/structured-clone.ts';
import {
  clearTimeout,
  installTimerMethods,
  queueMicrotask,
  setImmediate,
  setInterval,
  setTimeout,
} from './web/timers.ts';
import { TextDecoderStream, TextEncoderStream } from './web/transform-streams.ts';
import { reportError } from './web/uncaught.ts';
import { URLSearchParams } from './web/url-search-params.ts';
import { URL } from './web/url.ts';

const GLOBALS = {
  ...STREAM_CLASSES,
  CompressionStream,
  DecompressionStream,
  TextDecoderStream,
  TextEncoderStream,
  ErrorEvent,
  PromiseRejectionEvent,
  MessageChannel,
  MessageEvent,
  MessagePort,
  Performance,
  performance,
  reportError,
  structuredClone,
  setImmediate,
  clearImmediate: clearTimeout,
  global: globalThis,
  navigator: { userAgent: 'Cloche' },
  AbortController,
  AbortSignal,
  Blob,
  CustomEvent,
  DOMException,
  Event,
  EventTarget,
  FetchEvent,
  File,
  FormData,
  Headers,
  Request,
  Response,
  URL,
  URLSearchParams,
  console,
  fetch,
  process,
  queueMicrotask,
  setInterval,
  setTimeout,
  clearTimeout,
  clearInterval: clearTimeout,
  addEventListener: globalEvents.addEventListener.bind(globalEvents),
  removeEventListener: globalEvents.removeEventListener.bind(globalEvents),
  dispatchEvent: globalEvents.dispatchEvent.bind(globalEvents),
};

const REMOVED = ['Atomics', 'MultipartFormData', 'WorkerLocation', 'location'];

function installSubtle(): void {
  Object.defineProperty(Crypto.prototype, 'subtle', {
    configurable: true,
    enumerable: true,
    get(this: unknown): unknown {
      if (this === Crypto.prototype) throw new TypeError('The object is not a Crypto');
      return loadExtra('subtle').subtle;
    },
    // Polyfills assign to it.
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'subtle', { value, writable: true, configurable: true });
    },
  });
}

export function installGlobals(): void {
  for (const name of REMOVED) Reflect.deleteProperty(globalThis, name);
  for (const [name, value] of Object.entries(GLOBALS)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
  installStacks();
  installLocaleMethods();
  installRegExp();
  installCorrections();
  installTimerMethods();
  defineEventHandlers(
    globalThis,
    ['error', 'unhandledrejection', 'rejectionhandled'],
    globalEvents,
  );
  defineLazily(globalThis, 'subtle', 'CryptoKey', 'SubtleCrypto');
  installSubtle();
  defineLazily(globalThis, 'broadcast-channel', 'BroadcastChannel');
  defineLazily(globalThis, 'caches', 'caches');
  defineLazily(globalThis, 'websocket', 'WebSocket', 'WebSocketPair', 'CloseEvent');
  defineLazily(globalThis, 'url-pattern', 'URLPattern');
  defineLazily(
    globalThis,
    'user-timing',
    'PerformanceEntry',
    'PerformanceMark',
    'PerformanceMeasure',
    'PerformanceObserver',
    'PerformanceObserverEntryList',
  );
  defineLazily(globalThis, 'node/buffer', 'Buffer');
}
