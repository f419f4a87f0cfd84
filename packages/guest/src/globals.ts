// The engine's own HTTP classes, timers and blobs wait in its built-in event loop, which Cloche
// does not run. They are replaced by ones that talk to the host, a turn at a time.
import { process } from './bindings/env.ts';
import { installStacks } from './errors.ts';
import { FetchEvent } from './fetch-event.ts';
import { AbortController, AbortSignal } from './web/abort.ts';
import { Blob, File } from './web/blob.ts';
import { console } from './web/console.ts';
import { EventTarget, globalEvents } from './web/event-target.ts';
import { CustomEvent, Event } from './web/event.ts';
import { fetch } from './web/fetch.ts';
import { FormData } from './web/form-data.ts';
import { Headers } from './web/headers.ts';
import { Request } from './web/request.ts';
import { Response } from './web/response.ts';
import { installStreamIteration } from './web/streams.ts';
import { clearTimeout, queueMicrotask, setInterval, setTimeout } from './web/timers.ts';

const GLOBALS = {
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
  installStreamIteration();
}
