// The engine has no Unicode or locale data. Its own versions of these methods ignore their
// arguments and give wrong answers, so they are replaced by ones that reach the host's.
import { defineLazily, loadExtra } from '../host/load-extra.ts';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const TypedArray = Object.getPrototypeOf(Uint8Array) as { prototype: object };

function define(target: object, name: string, value: Method): void {
  Object.defineProperty(value, 'name', { value: name });
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

function delegate(className: string, target: object, ...names: string[]): void {
  for (const name of names) {
    define(target, name, function (...args) {
      return loadExtra<{ methods: Record<string, Method> }>('intl').methods[
        `${className}.${name}`
      ]?.apply(this, args);
    });
  }
}

function listToLocaleString(this: unknown, ...args: unknown[]): string {
  const items = Array.from(this as ArrayLike<{ toLocaleString(...all: unknown[]): string } | null>);
  return items.map((item) => item?.toLocaleString(...args) ?? '').join();
}

export function installLocaleMethods(): void {
  defineLazily(globalThis, 'intl', 'Intl');
  delegate('Number', Number.prototype, 'toLocaleString');
  delegate('BigInt', BigInt.prototype, 'toLocaleString');
  delegate('Date', Date.prototype, 'toLocaleString', 'toLocaleDateString', 'toLocaleTimeString');
  delegate('String', String.prototype, 'localeCompare', 'toLocaleLowerCase', 'toLocaleUpperCase');
  define(Array.prototype, 'toLocaleString', listToLocaleString);
  define(TypedArray.prototype, 'toLocaleString', listToLocaleString);
}
