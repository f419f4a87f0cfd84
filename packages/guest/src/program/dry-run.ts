// The engine builds things at first use, such as the shape that describes an object's layout, and a
// reset would undo that for every request. So a request is answered once beforehand, by a handler of
// our own and with no word to the host.
import type { RequestEvent } from '@cloche/runtime/abi/messages';
import { EventTarget } from '../web/event-target.ts';
import { Response } from '../web/response.ts';
import { URL } from '../web/url.ts';
import { FetchEvent } from './fetch-event.ts';
import { RequestContext } from './request-context.ts';

const REQUEST =
  '{"type":"request","id":"","method":"GET","url":"http://a.invalid/b?c=d","headers":[["e","f"]],"hasBody":false,"clientAddress":""}';

/** A shape is freed with the last object that has it. */
const kept: unknown[] = [];

function createContext(): RequestContext {
  const event = JSON.parse(REQUEST) as RequestEvent;
  const context = new RequestContext(event, {
    notify: (...message) => void kept.push(message),
    markAnswered() {},
  });
  kept.push(event, context);
  return context;
}

/** When the engine is built. */
export function dryRunHandler(): void {
  const context = createContext();
  const { url, headers } = context.request;
  const parsed = new URL(url);
  const response = new Response(parsed.searchParams.get('c'), { headers: { a: parsed.pathname } });
  kept.push(
    parsed,
    response,
    headers.get('e'),
    context.respond(() => response),
  );
}

/** At deploy, for a program that has a fetch listener, since an event needs the clock. */
export function dryRunListener(): void {
  const [event, target] = [new FetchEvent(createContext()), new EventTarget()];
  target.addEventListener('fetch', () => event.respondWith(new Response('')));
  target.dispatchEvent(event);
  kept.push(event);
}
