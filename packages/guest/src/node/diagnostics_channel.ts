type Subscriber = (message: unknown, name: string | symbol) => void;
type Work = (...args: unknown[]) => unknown;
type Store = { run(value: unknown, work: () => unknown): unknown };
type Context = { result?: unknown; error?: unknown };

class Channel {
  name: string | symbol;
  #subscribers: Subscriber[] = [];
  #stores = new Map<Store, (message: unknown) => unknown>();

  constructor(name: string | symbol) {
    this.name = name;
  }

  get hasSubscribers(): boolean {
    return this.#subscribers.length + this.#stores.size > 0;
  }

  subscribe(subscriber: Subscriber): void {
    this.#subscribers = [...this.#subscribers, subscriber];
  }

  unsubscribe(subscriber: Subscriber): boolean {
    const at = this.#subscribers.indexOf(subscriber);
    if (at >= 0) this.#subscribers = this.#subscribers.toSpliced(at, 1);
    return at >= 0;
  }

  bindStore(store: Store, transform = (message: unknown): unknown => message): void {
    this.#stores.set(store, transform);
  }

  unbindStore(store: Store): boolean {
    return this.#stores.delete(store);
  }

  publish(message: unknown): void {
    for (const subscriber of this.#subscribers) {
      try {
        subscriber(message, this.name);
      } catch (error) {
        reportError(error);
      }
    }
  }

  runStores(message: unknown, work: Work, self?: unknown, ...args: unknown[]): unknown {
    let run = (): unknown => {
      this.publish(message);
      return work.apply(self, args);
    };
    for (const [store, transform] of this.#stores) {
      const inner = run;
      run = () => store.run(transform(message), inner);
    }
    return run();
  }
}

const channels = new Map<string | symbol, Channel>();

function channel(name: string | symbol): Channel {
  if (!channels.has(name)) channels.set(name, new Channel(name));
  return channels.get(name)!;
}

const EVENTS = ['start', 'end', 'asyncStart', 'asyncEnd', 'error'] as const;
type Each<Value> = Record<(typeof EVENTS)[number], Value>;

function tracingChannel(given: string | Each<Channel>): object {
  const on = Object.fromEntries(
    EVENTS.map((event) => [
      event,
      typeof given === 'string' ? channel(`tracing:${given}:${event}`) : given[event],
    ]),
  ) as Each<Channel>;

  function settle(context: Context, outcome: Context): void {
    Object.assign(context, outcome);
    if ('error' in outcome) on.error.publish(context);
  }

  function trace(context: Context, work: () => unknown): unknown {
    return on.start.runStores(context, () => {
      try {
        return work();
      } catch (error) {
        settle(context, { error });
        throw error;
      } finally {
        on.end.publish(context);
      }
    });
  }

  function resume(context: Context, outcome: Context, work: () => unknown): unknown {
    settle(context, outcome);
    try {
      return on.asyncStart.runStores(context, work);
    } finally {
      on.asyncEnd.publish(context);
    }
  }

  return {
    ...on,
    get hasSubscribers(): boolean {
      return EVENTS.some((event) => on[event].hasSubscribers);
    },
    subscribe(handlers: Partial<Each<Subscriber>>): void {
      for (const event of EVENTS) if (handlers[event]) on[event].subscribe(handlers[event]);
    },
    unsubscribe: (handlers: Partial<Each<Subscriber>>): boolean =>
      EVENTS.map((event) => !handlers[event] || on[event].unsubscribe(handlers[event])).every(
        Boolean,
      ),
    traceSync: (work: Work, context: Context = {}, self?: unknown, ...args: unknown[]) =>
      trace(context, () => (context.result = work.apply(self, args))),
    tracePromise: (work: Work, context: Context = {}, self?: unknown, ...args: unknown[]) =>
      trace(context, () =>
        Promise.resolve(work.apply(self, args)).then(
          (result) => resume(context, { result }, () => result),
          (error: unknown) => resume(context, { error }, () => Promise.reject(error)),
        ),
      ),
    traceCallback(work: Work, at = -1, context: Context = {}, self?: unknown, ...args: unknown[]) {
      const callback = args.at(at) as Work;
      const traced = (error: unknown, ...results: unknown[]): unknown =>
        resume(context, error ? { error } : { result: results[0] }, () =>
          callback(error, ...results),
        );
      return trace(context, () => work.apply(self, args.with(at, traced)));
    },
  };
}

export default {
  Channel,
  channel,
  tracingChannel,
  hasSubscribers: (name: string): boolean => channels.get(name)?.hasSubscribers ?? false,
  subscribe: (name: string, subscriber: Subscriber): void => channel(name).subscribe(subscriber),
  unsubscribe: (name: string, subscriber: Subscriber): boolean =>
    channel(name).unsubscribe(subscriber),
};
