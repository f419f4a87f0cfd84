// Errors with a `code`, as Node's have. unenv's modules are built with this file in place of its own.

export function withCode<Failure extends Error>(error: Failure, code: string): Failure {
  return Object.assign(error, { code });
}

const REASONS: [api: RegExp, reason: string][] = [
  [/^(child_process|cluster)/, 'a program cannot start processes'],
  [/^(worker_threads)/, 'a program has one thread'],
  [/^(net|tls|dgram|http2)/, 'a program has no sockets. Use fetch or node:http'],
];

export function createNotImplementedError(name: string): Error {
  const reason = REASONS.find(([api]) => api.test(name))?.[1];
  const message = `${name} is not available in Cloche${reason ? `: ${reason}` : ''}.`;
  return withCode(new Error(message), 'ERR_METHOD_NOT_IMPLEMENTED');
}

/** A function that throws, whether it is called or constructed. */
export function notImplemented(name: string): () => never {
  return function () {
    throw createNotImplementedError(name);
  };
}

export { notImplemented as notImplementedAsync, notImplemented as notImplementedClass };

export function unavailable(module: string, ...names: string[]): Record<string, () => never> {
  return Object.fromEntries(names.map((name) => [name, notImplemented(`${module}.${name}`)]));
}
