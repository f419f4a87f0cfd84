// Parts of the platform that most programs never use stay outside the engine, which keeps its image
// small. The host has their code, and they are evaluated when first needed.
import { decodeText } from './bytes.ts';
import * as core from './core.ts';
import { ask } from './host.ts';

type Module = { exports: Record<string, unknown> };
type Factory = (require: (name: string) => unknown, module: Module, exports: unknown) => void;

// oxlint-disable-next-line no-eval -- evaluating programs is what the engine is for
export const evaluate = eval;

const loaded = new Map<string, Module>([['core', { exports: core }]]);

/** A program that mentions one of these gets it at deploy, so that its requests do not have to. */
const MENTIONS: Record<string, RegExp> = {
  caches: /\bcaches\b/,
  intl: /Intl|toLocale|localeCompare/,
  subtle: /subtle|CryptoKey/,
  'url-pattern': /URLPattern/,
  'node/buffer': /\bBuffer\b/,
};

export function loadExtra<Exports = Record<string, unknown>>(name: string): Exports {
  let module = loaded.get(name);
  if (!module) {
    const factory = evaluate(decodeText(ask('extra', { name }).data)) as Factory;
    loaded.set(name, (module = { exports: {} }));
    factory(loadExtra, module, module.exports);
  }
  return module.exports as Exports;
}

export function preloadExtras(source: string): void {
  for (const [name, pattern] of Object.entries(MENTIONS)) if (pattern.test(source)) loadExtra(name);
}

/** A property that is an extra's export of the same name. Assigning to it replaces it. */
export function defineLazily(target: object, extra: string, ...names: string[]): void {
  for (const name of names) {
    Object.defineProperty(target, name, {
      configurable: true,
      get: () => loadExtra(extra)[name],
      set(value: unknown) {
        Object.defineProperty(target, name, { value, writable: true, configurable: true });
      },
    });
  }
}
