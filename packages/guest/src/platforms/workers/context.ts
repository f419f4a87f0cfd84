// What Workers add to a handler's `ctx` and to a fetch event.
import { type RequestContext, currentRequestContext, hooks, warnOnce } from '../../engine-api.ts';

function requireContext(what: string): RequestContext {
  const context = currentRequestContext();
  if (context) return context;
  throw new Error(`${what} works only while a request is handled, and not in top-level code`);
}

export function waitUntil(promise: unknown): void {
  requireContext('waitUntil').waitUntil(promise);
}

/** From now on, an exception is logged and the origin answers in the handler's place. */
export function passThroughOnException(): void {
  const context = requireContext('passThroughOnException');
  const { origin } = hooks;
  context.recover = (error) => {
    if (origin && !context.request.bodyUsed && !context.scheduled) {
      console.error(error);
      return origin(context.request);
    }
    const reason = origin
      ? "the request's body has been read"
      : 'the project names none. Add "cloche": { "origin": "https://…" } to package.json';
    warnOnce(`passThroughOnException cannot send this request to an origin, since ${reason}.`);
    throw error;
  };
}

/** A listener that throws has not answered, so the origin does once the error counts as handled. */
export function passThroughInListener(): void {
  passThroughOnException();
  if (!hooks.origin) return;
  addEventListener('error', (event) => {
    event.preventDefault();
    console.error(event.error);
  });
}
