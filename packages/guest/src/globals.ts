// The engine's own HTTP classes, timers and blobs wait in its built-in event loop, which Cloche
// does not run. They are replaced by ones that talk to the host, a turn at a time.
import { process } from './bindings/process.ts';
import { installStacks } from './errors.ts';
import { defineLazily } from './extras.ts';
import { reportError } from './uncaught.ts';
import { FetchEvent } from './fetch-event.ts';
import { AbortController, AbortSignal } from './web/abort.ts';
import { Blob, File } from './web/blob.ts';
import { console } from './web/console.ts';
import { installCorrections } from './web/corrections.ts';
import { EventTarget, defineEventHandlers, globalEvents } from './web/event-target.ts';
import { CustomEvent, Event } from './web/event.ts';
import { fetch } from './web/fetch.ts';
import { FormData } from './web/form-data.ts';
import { Headers } from './web/headers.ts';
import { Request } from './web/request.ts';
import { Response } from './web/response.ts';
import { ErrorEvent, PromiseRejectionEvent } from './web/error-events.ts';
import { installLocaleMethods } from './web/locale-methods.ts';
import { MessageChannel, MessageEvent, MessagePort } from './web/message-channel.ts';
import { Performance, performance } from './web/performance.ts';
import { installRegExp } from './web/regexp.ts';
import { STREAM_CLASSES } from './web/streams.ts';
import { structuredClone } from './web/structured-clone.ts';
import { CompressionStream, DecompressionStream } from './web/compression.ts';
import { TextDecoderStream, TextEncoderStream } from './web/transform-streams.ts';
import { installUrl } from './web/url.ts';
import {
  clearTimeout,
  queueMicrotask,
  setImmediate,
  setInterval,
  setTimeout,
} from './web/timers.ts';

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
  Event,
  EventTarget,
  FetchEvent,
  File,
  FormData,
  Headers,
  Request,
  Response,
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

export function installGlobals(): void {
  for (const name of REMOVED) Reflect.deleteProperty(globalThis, name);
  for (const [name, value] of Object.entries(GLOBALS)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
  installStacks();
  installLocaleMethods();
  installRegExp();
  installCorrections();
  installUrl();
  defineEventHandlers(
    globalThis,
    ['error', 'unhandledrejection', 'rejectionhandled'],
    globalEvents,
  );
  defineLazily(globalThis, 'subtle', 'CryptoKey', 'SubtleCrypto');
  defineLazily(Crypto.prototype, 'subtle', 'subtle');
  defineLazily(globalThis, 'caches', 'caches');
  defineLazily(globalThis, 'url-pattern', 'URLPattern');
  defineLazily(globalThis, 'node/buffer', 'Buffer');
}
