// Puts what wrangler's configuration declares into `env`.
import { env, variables, warnOnce } from '../../engine-api.ts';
import { assets, siteContent } from './assets.ts';
import type { Binding, WorkersConfig } from './builder-contract.ts';
import { loopback } from './entrypoints.ts';
import { KvNamespace } from './kv-namespace.ts';

/** Counts in fixed windows of `period` seconds. */
function rateLimiter(namespace: string, limit: number, period: number): object {
  const counts = new KvNamespace(`rate limit ${namespace}/`);
  return {
    async limit({ key }: { key: unknown }): Promise<{ success: boolean }> {
      const window = `${Math.floor(Date.now() / 1000 / period)}/${String(key)}`;
      await counts.putIfAbsent(window, '0', { expirationTtl: period + 1 });
      return { success: ((await counts.increment(window)) as number) <= limit };
    },
  };
}

/** Any of its methods says why it cannot work. It can still be logged, awaited and passed around. */
function unavailable(message: string): object {
  function refuse(): never {
    throw new Error(message);
  }
  const isProbe = (key: string | symbol): boolean =>
    typeof key === 'symbol' || key === 'then' || key === 'toJSON' || key in Object.prototype;
  return new Proxy(
    {},
    { get: (target, key) => (isProbe(key) ? Reflect.get(target, key) : refuse) },
  );
}

function create(name: string, binding: Binding): unknown {
  switch (binding.type) {
    case 'value':
      return binding.value;
    case 'bytes':
      return Uint8Array.from(atob(binding.base64), (char) => char.charCodeAt(0)).buffer;
    case 'kv':
      return new KvNamespace(binding.prefix);
    case 'assets':
      return assets;
    case 'site':
      return siteContent;
    case 'rate-limit':
      return rateLimiter(binding.namespace, binding.limit, binding.period);
    case 'self':
      return loopback(binding.entrypoint);
    case 'analytics':
      return {
        writeDataPoint: () => warnOnce(`Cloche keeps nothing that is written to ${name}.`),
      };
    case 'version':
      return { id: '00000000-0000-0000-0000-000000000000', tag: '', timestamp: '' };
    case 'unavailable':
      return unavailable(`${name} cannot be used. ${binding.message}`);
  }
}

export function installBindings({ bindings, asGlobals }: WorkersConfig): void {
  const { env: processEnv } = Reflect.get(globalThis, 'process') as { env: Record<string, string> };
  for (const [name, binding] of bindings) {
    // A secret takes the place of a var, as .dev.vars does in wrangler.
    if (variables.has(name)) continue;
    const value = (env[name] = create(name, binding));
    if (binding.type === 'value')
      processEnv[name] = typeof value === 'string' ? value : JSON.stringify(value);
  }
  if (!asGlobals) return;
  for (const name of [...variables.keys(), ...bindings.map(([each]) => each)])
    if (!(name in globalThis)) Reflect.set(globalThis, name, env[name]);
}
