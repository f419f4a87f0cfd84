// The engine's URL parser is native and quick. This fills in what its classes lack.
import { INSPECT, describeClass, inspect } from '../reporting/inspect.ts';

/** A URL owns the native memory behind its searchParams, so it has to live as long as they do. */
const parentUrls = new WeakMap<URLSearchParams, URL>();

function parse(url: unknown, base?: unknown): URL | null {
  try {
    return base === undefined ? new URL(url as string) : new URL(url as string, base as string);
  } catch {
    return null;
  }
}

function method(value: unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true };
}

function completeSearchParams(): void {
  const { prototype } = URLSearchParams;
  const native = Object.getOwnPropertyDescriptors(prototype);
  Object.defineProperties(prototype, {
    has: method(function has(this: URLSearchParams, name: string, value?: string): boolean {
      return value === undefined
        ? this.get(name) !== null
        : this.getAll(name).includes(String(value));
    }),
    delete: method(function (this: URLSearchParams, name: string, value?: string): void {
      const deleteAll = (key: string): void => native.delete.value?.call(this, key);
      if (value === undefined) return deleteAll(name);
      const entries = [...this];
      for (const key of new Set(this.keys())) deleteAll(key);
      for (const entry of entries) {
        if (entry[0] !== String(name) || entry[1] !== String(value)) this.append(...entry);
      }
    }),
  });
}

export function installUrl(): void {
  const searchParams = Object.getOwnPropertyDescriptor(URL.prototype, 'searchParams');
  Object.defineProperty(URL.prototype, 'searchParams', {
    ...searchParams,
    get(this: URL): URLSearchParams {
      const params = searchParams?.get?.call(this) as URLSearchParams;
      parentUrls.set(params, this);
      return params;
    },
  });
  const href = Object.getOwnPropertyDescriptor(URL.prototype, 'href');
  Object.defineProperty(URL.prototype, 'href', {
    ...href,
    set(this: URL, value: string) {
      // Parsing first throws for a bad one, which the engine's setter passes over.
      href?.set?.call(this, new URL(value).href);
    },
  });
  Object.defineProperties(URL, {
    parse: method(parse),
    canParse: method((url: unknown, base?: unknown): boolean => parse(url, base) !== null),
  });
  for (const name of ['createObjectURL', 'revokeObjectURL']) Reflect.deleteProperty(URL, name);
  completeSearchParams();

  const parts = [
    'href',
    'origin',
    'protocol',
    'username',
    'password',
    'host',
    'hostname',
    'port',
    'pathname',
    'search',
    'searchParams',
    'hash',
  ] as const;
  describeClass(URL, 'URL', (url) => Object.fromEntries(parts.map((part) => [part, url[part]])));
  describeClass(URLSearchParams, 'URLSearchParams', (params) => ({
    [INSPECT]: (): string => {
      const pairs = [...params].map((pair) => pair.map((text) => inspect(text)).join(' => '));
      return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
    },
  }));
}
