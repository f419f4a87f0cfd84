import { describeClass } from '../reporting/inspect.ts';
import { Event } from '../web/event.ts';
import type { Request } from '../web/request.ts';
import type { RequestContext } from './request-context.ts';

export let wasAnswered: (event: FetchEvent) => boolean;

export class FetchEvent extends Event {
  #context: RequestContext;
  #answered = false;

  static {
    wasAnswered = (event) => event.#answered;
  }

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
    if (this.#answered)
      throw new DOMException('respondWith was already called', 'InvalidStateError');
    this.#answered = true;
    this.stopImmediatePropagation();
    void this.#context.respond(() => response);
  }

  waitUntil(promise: unknown): void {
    this.#context.waitUntil(promise);
  }
}

describeClass(FetchEvent, 'FetchEvent', ({ request }) => ({ request }));
