import { describeClass } from '../reporting/inspect.ts';
import { Event, dispatchState } from '../web/event.ts';
import type { Request } from '../web/request.ts';
import { exposeInterface } from '../web/webidl.ts';
import type { RequestContext } from './request-context.ts';

export function wasAnswered(event: FetchEvent): boolean {
  return dispatchState(event).answered;
}

export class FetchEvent extends Event {
  #context: RequestContext;

  constructor(context: RequestContext) {
    super('fetch');
    this.#context = context;
  }

  get request(): Request {
    return this.#context.request;
  }
  get clientAddress(): string {
    return this.#context.clientAddress;
  }

  respondWith(response: unknown): void {
    if (wasAnswered(this))
      throw new DOMException('respondWith was already called', 'InvalidStateError');
    dispatchState(this).answered = true;
    this.stopImmediatePropagation();
    void this.#context.respond(() => response);
  }

  waitUntil(promise: unknown): void {
    this.#context.waitUntil(promise);
  }
}

describeClass(FetchEvent, 'FetchEvent', ({ request }) => ({ request }));
exposeInterface(FetchEvent);
