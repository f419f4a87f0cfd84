import { describeClass } from '../reporting/inspect.ts';
import { Event } from './event.ts';
import { exposeInterface, isObject, toText, toUnicode, tooFewArguments } from './webidl.ts';

export class ErrorEvent extends Event {
  #init: Required<Omit<ErrorEventInit, keyof EventInit>>;

  constructor(type: string, init?: ErrorEventInit | null) {
    if (arguments.length < 1) throw tooFewArguments('ErrorEvent', 1);
    super(type, init);
    const { colno = 0, error, filename = '', lineno = 0, message = '' } = init ?? {};
    this.#init = {
      message: toText(message),
      filename: toUnicode(filename),
      lineno: lineno >>> 0,
      colno: colno >>> 0,
      error,
    };
  }

  get message(): string {
    return this.#init.message;
  }
  get filename(): string {
    return this.#init.filename;
  }
  get lineno(): number {
    return this.#init.lineno;
  }
  get colno(): number {
    return this.#init.colno;
  }
  get error(): unknown {
    return this.#init.error;
  }
}

export class PromiseRejectionEvent extends Event {
  #init: PromiseRejectionEventInit;

  constructor(type: string, init: PromiseRejectionEventInit) {
    super(type, init);
    if (!isObject(init?.promise)) throw new TypeError('A PromiseRejectionEvent needs a promise');
    this.#init = { promise: init.promise, reason: init.reason };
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
exposeInterface(ErrorEvent, { constructor: 1 });
exposeInterface(PromiseRejectionEvent);
