function setTimeout<Value>(
  ms?: number,
  value?: Value,
  options?: { signal?: AbortSignal },
): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const signal = options?.signal;
    const timer = globalThis.setTimeout(resolve, ms, value);
    const abort = (): void => {
      clearTimeout(timer);
      reject(
        Object.assign(new Error('The operation was aborted', { cause: signal?.reason }), {
          name: 'AbortError',
          code: 'ABORT_ERR',
        }),
      );
    };
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
  });
}

export default {
  setTimeout,
  setImmediate: (value?: unknown, options?: { signal?: AbortSignal }): Promise<unknown> =>
    setTimeout(0, value, options),
};
