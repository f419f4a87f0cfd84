import type { Exchange } from './exchange.ts';
import { Event } from './web/event.ts';
import { describeClass } from './web/inspect.ts';
import type { Request } from './web/request.ts';

export let wasAnswered: (event: FetchEvent) => boolean;

export class FetchEvent extends Event {
  #exchange: Exchange;
  #answered = false;

  static {
    wasAnswered = (event) => event.#answered;
  }

  constructor(exchange: Exchange) {
    super('fetch');
    this.#exchange = exchange;
  }

  get request(): Request {
    return this.#exchange.request;
  }
  get clientAddress(): string {
    return this.#exchange.clientAddress;
  }

  respondWith(response: unknown): void {
    if (this.#answered)
      throw new DOMException('respondWith was already called', 'InvalidStateError');
    this.#answered = true;
    this.stopImmediatePropagation();
    void this.#exchange.respond(() => response);
  }

  waitUntil(promise: unknown): void {
    this.#exchange.waitUntil(promise);
  }
}

describeClass(FetchEvent, 'FetchEvent', ({ request }) => ({ request }));
