declare module 'node:async_hooks' {
  type Runner = <Args extends unknown[], Result>(
    work: (...args: Args) => Result,
    ...args: Args
  ) => Result;

  /** Holds a value for one chain of asynchronous work. */
  export class AsyncLocalStorage<Store> {
    constructor(options?: { name?: string; defaultValue?: Store });
    static bind<Work extends Function>(work: Work): Work;
    static snapshot(): Runner;
    getStore(): Store | undefined;
    run<Args extends unknown[], Result>(
      store: Store,
      work: (...args: Args) => Result,
      ...args: Args
    ): Result;
    exit: Runner;
    enterWith(store: Store): void;
    disable(): void;
  }

  export class AsyncResource {
    constructor(type: string);
    static bind<Work extends Function>(work: Work, type?: string, self?: unknown): Work;
    bind<Work extends Function>(work: Work, self?: unknown): Work;
    runInAsyncScope<Args extends unknown[], Result>(
      work: (...args: Args) => Result,
      self?: unknown,
      ...args: Args
    ): Result;
    emitDestroy(): this;
  }
}
