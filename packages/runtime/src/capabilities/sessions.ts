import type { Outcome } from '../abi/messages.ts';
import type { Propagator } from '../net/tracer.ts';
import type { MainScope, Reply, WorkerScope } from './capability.ts';
import type { Bindings, CodeNeeds, ListedCapability, ListedOperation } from './table.ts';

/** A call's end, as it goes back to the guest. */
export interface Answer {
  outcome: Outcome;
  data?: Uint8Array;
}

/** A session without its types. The arguments were checked against the operation's schema. */
type AnySession = Partial<Disposable> &
  Record<string, (args: unknown, payload: Uint8Array, propagator?: Propagator) => unknown>;

export function toAnswer({ value, data }: Reply): Answer {
  return { outcome: { value }, data: data ?? undefined };
}

/** The capabilities that one request has used on one thread. */
export class Sessions implements Disposable {
  /** On this thread, of all requests. */
  static openCount = 0;
  #scope: MainScope<Bindings> | WorkerScope<CodeNeeds>;
  #onError: (error: unknown) => void;
  #open: Map<ListedCapability, AnySession> | undefined;
  #disposed = false;

  constructor(
    scope: MainScope<Bindings> | WorkerScope<CodeNeeds>,
    onError: (error: unknown) => void,
  ) {
    this.#scope = scope;
    this.#onError = onError;
  }

  /** Gives what the operation's function gives, and throws what it throws. */
  perform<Result extends Reply | Promise<Reply> | void>(
    { name, capability }: ListedOperation,
    args: unknown,
    payload: Uint8Array,
    propagator?: Propagator,
  ): Result {
    if (this.#disposed) throw new TypeError('The request has ended');
    const session = (this.#open ??= new Map()).getOrInsertComputed(capability, () => {
      const opened = capability.open(this.#scope as never) as AnySession;
      Sessions.openCount++;
      return opened;
    });
    return session[name]?.(args, payload, propagator) as Result;
  }

  /** What the guest may see of an operation's failure. */
  toFailure({ name, capability }: ListedOperation, error: unknown): Answer {
    const shown = capability.toGuestError(error);
    if (!shown) this.#onError(error);
    return {
      outcome: {
        error: shown ?? { name: 'Error', message: `The server failed to carry out ${name}` },
      },
    };
  }

  /** One that throws does not keep the others from being disposed of. */
  [Symbol.dispose](): void {
    this.#disposed = true;
    for (const session of this.#open?.values() ?? []) {
      Sessions.openCount--;
      try {
        session[Symbol.dispose]?.();
      } catch (error) {
        this.#onError(error);
      }
    }
    this.#open = undefined;
  }
}
