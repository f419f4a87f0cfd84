// `withEnv` and its like, which replace the `env` and `exports` of cloudflare:workers for one call.
import { env, loadExtra } from '../../engine-api.ts';
import { stubs } from './entrypoints.ts';

interface Storage {
  getStore(): object | undefined;
  run(store: unknown, work: () => unknown): unknown;
}

/** An object that stands for `usual`, except within `run`. */
function replaceable(usual: object): [object, Storage['run']] {
  const { AsyncLocalStorage } = loadExtra<{ AsyncLocalStorage: new () => Storage }>(
    'node/async_hooks',
  );
  const storage = new AsyncLocalStorage();
  const current = (): object => storage.getStore() ?? usual;
  const proxy = new Proxy(
    {},
    {
      get: (_, key): unknown => Reflect.get(current(), key),
      set: (_, key, value) => Reflect.set(current(), key, value),
      has: (_, key) => key in current(),
      deleteProperty: (_, key) => Reflect.deleteProperty(current(), key),
      ownKeys: () => Reflect.ownKeys(current()),
      getOwnPropertyDescriptor(_, key) {
        const found = Reflect.getOwnPropertyDescriptor(current(), key);
        return found && { ...found, configurable: true };
      },
    },
  );
  // Given itself, it would look itself up for ever.
  return [proxy, (value, work) => storage.run(value === proxy ? current() : Object(value), work)];
}

function notCalledByName(): never {
  throw new Error('Call withEnv, withExports and withEnvAndExports by these names.');
}

/** Following `await` has a cost, so it is done only for a bundle that calls one of the three. */
export function scopedExports(
  isUsed: boolean,
): Record<'env' | 'exports' | 'withEnv' | 'withExports' | 'withEnvAndExports', unknown> {
  const [scopedEnv, withEnv] = isUsed ? replaceable(env) : [env, notCalledByName];
  const [exports, withExports] = isUsed ? replaceable(stubs) : [stubs, notCalledByName];
  return {
    env: scopedEnv,
    exports,
    withEnv,
    withExports,
    withEnvAndExports: (values: unknown, others: unknown, work: () => unknown) =>
      withEnv(values, () => withExports(others, work)),
  };
}
