import { describeClass } from '../reporting/inspect.ts';
import { Event } from './event.ts';

export class ErrorEvent extends Event {
  #init: ErrorEventInit;

  constructor(type: string, init?: ErrorEventInit | null) {
    super(type, init);
    this.#init = { ...init };
  }

  get message(): string {
    return this.#init.message ?? '';
  }
  get filename(): string {
    return this.#init.filename ?? '';
  }
  get lineno(): number {
    return this.#init.lineno ?? 0;
  }
  get colno(): number {
    return this.#init.colno ?? 0;
  }
  get error(): unknown {
    return this.#init.error;
  }
}

export class PromiseRejectionEvent extends Event {
  #init: PromiseRejectionEventInit;

  constructor(type: string, init: PromiseRejectionEventInit) {
    super(type, init);
    this.#init = { ...init };
  }

  get promise(): Promise<unknown> {
    return this.#init.promise;
  }
  get reason(): unknown {
    return this.#init.reason;
  }
}

describeClass(ErrorEvent, 'ErrorEvent', ({ type, message }) => ({ type, message }));
describeClass(PromiseRejectionEvent, 'PromiseRejectionEvent', ({ type, reason }) => ({
  type,
  reason,
}));
