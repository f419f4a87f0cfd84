import { ClocheError } from '@cloche/protocol';
import type { MainScope, Reply } from '../capabilities/capability.ts';
import { type Answer, Sessions, toAnswer } from '../capabilities/sessions.ts';
import { type Bindings, type ListedOperation, OPERATIONS } from '../capabilities/table.ts';
import type { Propagator } from '../net/tracer.ts';
import type { Fault, OperationMessage } from '../worker/messages.ts';
import type { Trace } from './trace.ts';

/** A view would drag its whole buffer across to the worker. */
function withOwnBuffer({ value, data }: Reply): Reply {
  return {
    value,
    data: data && data.byteLength < data.buffer.byteLength ? new Uint8Array(data) : data,
  };
}

/** Takes one request's operations to the capabilities of the main thread. Its worker has checked them. */
export class Dispatcher implements Disposable {
  #sessions: Sessions;
  #trace: Trace;
  /** The last call's error that says that the server's store is away or full. */
  #storeFailure: ClocheError | undefined;

  constructor(scope: MainScope<Bindings>, trace: Trace, onError: (error: unknown) => void) {
    this.#sessions = new Sessions(scope, onError);
    this.#trace = trace;
  }

  notify({ op, args }: OperationMessage, payload: Uint8Array): void {
    const listed = OPERATIONS.get(op) as ListedOperation;
    try {
      this.#sessions.perform<void>(listed, args, payload);
    } catch (error) {
      this.#sessions.toFailure(listed, error);
    }
  }

  /** Never rejects: a failure is an answer too. */
  async call({ op, args }: OperationMessage, payload: Uint8Array): Promise<Answer> {
    const listed = OPERATIONS.get(op) as ListedOperation;
    const span = 'span' in listed.operation ? listed.operation.span : undefined;
    const perform = (propagator?: Propagator): Promise<Reply> =>
      this.#sessions.perform(listed, args, payload, propagator);
    try {
      const reply = await (span ? this.#trace.record(span, args, perform) : perform());
      return toAnswer(withOwnBuffer(reply));
    } catch (error) {
      if (error instanceof ClocheError && ['OVERLOADED', 'STORAGE_FULL'].includes(error.code))
        this.#storeFailure = error;
      return this.#sessions.toFailure(listed, error);
    }
  }

  /** A program that only passes on the store's failure is not at fault, so that failure's code is used. */
  blame(fault: Fault): Fault {
    const failure = this.#storeFailure;
    const isPassedOn =
      failure && fault.code === 'GUEST_EXCEPTION' && fault.message.includes(failure.message);
    return isPassedOn ? { ...fault, code: failure.code } : fault;
  }

  [Symbol.dispose](): void {
    this.#sessions[Symbol.dispose]();
  }
}
