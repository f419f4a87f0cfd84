// The context that AsyncLocalStorage keeps its stores in, and how it follows a program's work.
// The engine has no promise hooks. So whatever takes a callback is wrapped, and the builder has each
// `await` of the program go through `carry`, as those of the extras do.
import { aroundTimedEvents } from '../../engine-api.ts';

type Work = (this: unknown, ...args: unknown[]) => unknown;

/** It is never changed, so holding one keeps the stores of that moment. */
export type Context = ReadonlyMap<object, unknown> | undefined;

const { apply, get } = Reflect;
const then = get(Promise.prototype, 'then') as Work;
const resolve = Promise.resolve.bind(Promise);
const settled = resolve();

let current: Context;
let isClearing = false;
let isInstalled = false;

export function currentContext(): Context {
  return current;
}

export function enterContext(context: Context): void {
  current = context;
}

export function runIn(context: Context, work: Work, self: unknown, args: unknown[]): unknown {
  const outer = current;
  current = context;
  try {
    return apply(work, self, args);
  } finally {
    current = outer;
  }
}

function bound(work: unknown, context: Context): unknown {
  if (typeof work !== 'function') return work;
  return function (this: unknown, ...args: unknown[]) {
    return runIn(context, work as Work, this, args);
  };
}

/** The language calls a thenable's `then` in a job of its own, as with a query builder that is returned. */
function adopt(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Promise) return value;
  if (!('then' in value)) return value;
  const method: unknown = value.then;
  // oxlint-disable-next-line no-thenable -- it stands in for one
  return typeof method === 'function' ? { then: bound(method.bind(value), current) } : value;
}

function clear(): void {
  current = undefined;
  isClearing = false;
}

/**
 * Reactions to one promise run one right after the other. So the one that is added here sets the
 * context just before the `await` that follows goes on, and the order of the program's jobs is kept.
 */
function carry(value: unknown): Promise<unknown> {
  const context = current;
  const promise = resolve(adopt(value));
  function restore(): void {
    current = context;
    if (isClearing) return;
    isClearing = true;
    then.call(settled, clear);
  }
  then.call(promise, restore, restore);
  return promise;
}

/** For `for await` and `yield*`, which await each result of an iterator. */
function iterate(source: unknown): object {
  const open = (source as AsyncIterable<unknown>)[Symbol.asyncIterator] as Work | undefined;
  const openSync = open ? undefined : (source as Iterable<unknown>)[Symbol.iterator];
  if (!open && !openSync) throw new TypeError('The value is not async iterable');
  const iterator = (open ?? openSync)!.call(source) as Record<string, Work | undefined>;
  const unwrap = ({ done, value }: IteratorResult<unknown>): unknown =>
    then.call(resolve(adopt(value)), (inner: unknown) => ({ done, value: inner }));
  const carrying: Record<PropertyKey, unknown> = { [Symbol.asyncIterator]: () => carrying };
  for (const name of ['next', 'return', 'throw']) {
    const method = iterator[name];
    if (!method) continue;
    carrying[name] = (...args: unknown[]) => {
      const result = apply(method, iterator, args);
      return carry(open ? result : unwrap(result as IteratorResult<unknown>));
    };
  }
  return carrying;
}

/** For an async iterable that the engine's own code will read, which knows of no context. */
function pinned(source: unknown): unknown {
  const open = (source as AsyncIterable<unknown> | null)?.[Symbol.asyncIterator];
  if (typeof open !== 'function') return source;
  const context = current;
  return { [Symbol.asyncIterator]: () => withBoundMethods(open.call(source), context) };
}

function withBoundMethods(source: object, context: Context): object {
  return new Proxy(
    {},
    {
      get(_, key): unknown {
        const member: unknown = get(source, key);
        return typeof member === 'function' ? bound(member.bind(source), context) : member;
      },
    },
  );
}

/** Has a method's arguments converted first. The wrapper keeps its name and its other members. */
function convertArguments(
  owner: object,
  name: string,
  convert: (args: unknown[]) => unknown[],
): void {
  const original = get(owner, name) as Work;
  // oxlint-disable-next-line unbound-method -- as a method, it cannot be constructed
  const { wrapper } = {
    wrapper(this: unknown, ...args: unknown[]): unknown {
      return apply(original, this, convert(args));
    },
  };
  const { prototype: _, ...members } = Object.getOwnPropertyDescriptors(original);
  Reflect.set(owner, name, Object.defineProperties(wrapper, members));
}

function reaction(work: unknown): unknown {
  return typeof work === 'function'
    ? bound((value: unknown) => adopt((work as Work)(value)), current)
    : work;
}

/** A stream's source, sink or transformer runs in the context in which the stream was made. */
function bindStreamClass(name: string): void {
  const original = get(globalThis, name) as new (...args: unknown[]) => object;
  const wrapper = new Proxy(original, {
    construct: (target, [source, ...rest]: unknown[], newTarget) =>
      Reflect.construct(
        target,
        [Object(source) === source ? withBoundMethods(source as object, current) : source, ...rest],
        newTarget,
      ) as object,
  });
  Reflect.set(original.prototype as object, 'constructor', wrapper);
  Reflect.set(globalThis, name, wrapper);
}

/** The engine's own timers fire these events. Node runs them where their target was made. */
function bindTimedEvents(): void {
  const contexts = new WeakMap<object, Context>();
  const remember = <Target extends object>(target: Target): Target => {
    contexts.set(target, current);
    return target;
  };
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  AbortSignal.timeout = (ms) => remember(timeout(ms));
  for (const name of ['port1', 'port2']) {
    const port = Reflect.getOwnPropertyDescriptor(MessageChannel.prototype, name)!.get!;
    Object.defineProperty(MessageChannel.prototype, name, {
      get(): object {
        const found = apply(port, this, []) as object;
        return contexts.has(found) ? found : remember(found);
      },
    });
  }
  aroundTimedEvents((target, fire) => runIn(contexts.get(target), fire, undefined, []));
}

/** Gives what the builder's code calls. Stored bundles use these names. */
export function followContext(): Record<string, (value: unknown) => unknown> {
  if (!isInstalled) {
    isInstalled = true;
    const bindFirst = ([work, ...rest]: unknown[]): unknown[] => [bound(work, current), ...rest];
    for (const name of ['setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask'])
      convertArguments(globalThis, name, bindFirst);
    convertArguments(process, 'nextTick', bindFirst);
    convertArguments(Promise.prototype, 'then', (args) => args.map(reaction));
    convertArguments(Promise, 'resolve', ([value]) => [adopt(value)]);
    convertArguments(ReadableStream, 'from', ([source]) => [pinned(source)]);
    convertArguments(Array, 'fromAsync', ([source, map, self]) => [
      pinned(source),
      bound(map, current),
      self,
    ]);
    const generator = Object.getPrototypeOf(async function* () {}.prototype) as object;
    convertArguments(generator, 'return', ([value]) => [carry(value)]);
    for (const name of ['ReadableStream', 'WritableStream', 'TransformStream'])
      bindStreamClass(name);
    bindTimedEvents();
  }
  return { carry, adopt, iterate };
}
