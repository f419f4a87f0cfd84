import {
  type Context,
  currentContext,
  enterContext,
  followContext,
  runIn,
} from './internal/async-context.ts';

type Work = (this: unknown, ...args: unknown[]) => unknown;

let lastId = 1;

class AsyncResource {
  #context = currentContext();
  #id = ++lastId;

  static bind(work: Work, _type?: string, self?: unknown): Work {
    return new AsyncResource().bind(work, self);
  }

  runInAsyncScope(work: Work, self?: unknown, ...args: unknown[]): unknown {
    return runIn(this.#context, work, self, args);
  }

  bind(work: Work, self?: unknown): Work {
    if (typeof work !== 'function') throw new TypeError('Only a function can be bound');
    const context = this.#context;
    function bound(this: unknown, ...args: unknown[]): unknown {
      return runIn(context, work, self === undefined ? this : self, args);
    }
    return Object.defineProperty(bound, 'length', { value: work.length });
  }

  asyncId(): number {
    return this.#id;
  }

  triggerAsyncId(): number {
    return 0;
  }

  /** There are no hooks to tell. */
  emitDestroy(): this {
    return this;
  }
}

class AsyncLocalStorage {
  readonly name: string;
  #defaultValue: unknown;

  static bind(work: Work): Work {
    return AsyncResource.bind(work);
  }

  static snapshot(): (work: Work, ...args: unknown[]) => unknown {
    const context = currentContext();
    return (work, ...args) => runIn(context, work, undefined, args);
  }

  constructor(options: { name?: string; defaultValue?: unknown } = {}) {
    followContext();
    this.name = options.name ?? '';
    this.#defaultValue = options.defaultValue;
  }

  getStore(): unknown {
    const context = currentContext();
    return context?.has(this) ? context.get(this) : this.#defaultValue;
  }

  run(store: unknown, work: Work, ...args: unknown[]): unknown {
    return runIn(this.#with(store), work, undefined, args);
  }

  exit(work: Work, ...args: unknown[]): unknown {
    return this.run(undefined, work, ...args);
  }

  enterWith(store: unknown): void {
    enterContext(this.#with(store));
  }

  disable(): void {
    const context = new Map(currentContext());
    context.delete(this);
    enterContext(context);
  }

  #with(store: unknown): Context {
    return new Map(currentContext()).set(this, store);
  }
}

function createHook(): never {
  throw new Error('createHook is not available in Cloche. Use AsyncLocalStorage.');
}

export default Object.defineProperty(
  {
    AsyncLocalStorage,
    AsyncResource,
    createHook,
    executionAsyncId: () => 0,
    triggerAsyncId: () => 0,
  },
  'followContext',
  { value: followContext },
);
