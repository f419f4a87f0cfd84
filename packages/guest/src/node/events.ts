import EventEmitter from 'events/events.js';

type Source = EventEmitter | EventTarget;

/** Returns the way to stop listening. */
function listen(source: Source, name: string, listener: (...args: unknown[]) => void): () => void {
  if (source instanceof EventTarget) {
    source.addEventListener(name, listener);
    return () => source.removeEventListener(name, listener);
  }
  source.on(name, listener);
  return () => void source.off(name, listener);
}

/** It listens from the call on, not from the first `next`, so that no event is missed. */
function on(
  source: Source,
  name: string,
  { signal }: { signal?: AbortSignal } = {},
): AsyncIterableIterator<unknown[]> {
  const events: unknown[][] = [];
  const failures: unknown[] = [];
  let changed = Promise.withResolvers<void>();
  let open = true;
  const record = (list: unknown[], item: unknown): void => {
    list.push(item);
    changed.resolve();
  };
  const abort = (): void =>
    record(
      failures,
      Object.assign(new Error('The operation was aborted', { cause: signal?.reason }), {
        name: 'AbortError',
        code: 'ABORT_ERR',
      }),
    );
  const stops = [listen(source, name, (...args) => record(events, args))];
  if (name !== 'error' && !(source instanceof EventTarget))
    stops.push(listen(source, 'error', (error) => record(failures, error)));
  if (signal) stops.push(listen(signal, 'abort', abort));
  if (signal?.aborted) abort();

  async function finish(): Promise<IteratorResult<unknown[]>> {
    open = false;
    for (const stop of stops) stop();
    changed.resolve();
    return { value: undefined, done: true };
  }
  async function next(): Promise<IteratorResult<unknown[]>> {
    for (; open; await (changed = Promise.withResolvers()).promise) {
      const value = events.shift();
      if (value) return { value, done: false };
      if (failures.length > 0) return finish().then(() => Promise.reject(failures[0]));
    }
    return finish();
  }
  const iterator = { next, return: finish, [Symbol.asyncIterator]: () => iterator };
  return iterator;
}

async function once(...args: Parameters<typeof on>): Promise<unknown> {
  const events = on(...args);
  const { value } = await events.next();
  await events.return?.();
  return value;
}

export default Object.assign(EventEmitter, { on, once });
