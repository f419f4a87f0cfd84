import { env } from '../../engine-api.ts';

type Method = (...args: unknown[]) => Promise<unknown>;
type Options = Record<string, unknown> | undefined;

/** Taken before a binding of the same name can replace it. */
const KV = env.KV as Record<keyof KvNamespace, Method>;

/** `cacheTtl` is how stale a read may be, and here none is. */
function readOptions(given: unknown): unknown {
  return typeof given === 'object' ? { ...given, cacheTtl: undefined } : given;
}

/** Workers take a number in a string, as it comes from `vars`. */
function putOptions(given: Options): Options {
  const ttl = given?.expirationTtl;
  return typeof ttl === 'string' ? { ...given, expirationTtl: Number(ttl) } : given;
}

/** The keys of the deployment's KV store that begin with a prefix, as a store of their own. */
export class KvNamespace {
  #prefix: string;

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  async get(key: unknown, as?: unknown): Promise<unknown> {
    return await this.#read('get', key, as);
  }

  async getWithMetadata(key: unknown, as?: unknown): Promise<unknown> {
    const found = (await this.#read('getWithMetadata', key, as)) as object;
    return found instanceof Map ? found : { ...found, cacheStatus: null };
  }

  async put(key: unknown, value: unknown, options?: Options): Promise<void> {
    await KV.put(this.#key(key), value, putOptions(options));
  }

  async delete(key: unknown): Promise<void> {
    await KV.delete(this.#key(key));
  }

  async list(options?: { prefix?: string | null }): Promise<object> {
    const prefix = this.#prefix + (options?.prefix ?? '');
    const page = (await KV.list({ ...options, prefix })) as { keys: { name: string }[] };
    for (const key of page.keys) key.name = key.name.slice(this.#prefix.length);
    return { ...page, cacheStatus: null };
  }

  async increment(key: unknown, by?: number): Promise<unknown> {
    return await KV.increment(this.#key(key), by);
  }

  async append(key: unknown, value: unknown): Promise<void> {
    await KV.append(this.#key(key), value);
  }

  async putIfAbsent(key: unknown, value: unknown, options?: Options): Promise<unknown> {
    return await KV.putIfAbsent(this.#key(key), value, putOptions(options));
  }

  async #read(method: 'get' | 'getWithMetadata', key: unknown, as: unknown): Promise<unknown> {
    if (!Array.isArray(key)) return await KV[method](this.#key(key), readOptions(as));
    const keys = key.map((each) => this.#key(each));
    const found = (await KV[method](keys, readOptions(as))) as Map<string, unknown>;
    return new Map(Array.from(found, ([name, value]) => [name.slice(this.#prefix.length), value]));
  }

  #key(key: unknown): string {
    const text = String(key);
    if (text === '') throw new TypeError('A KV key cannot be empty');
    return this.#prefix + text;
  }
}
