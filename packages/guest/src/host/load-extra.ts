// An extra is a part of the platform that most programs never use. It stays outside the engine, which
// keeps the image small. The host has its code, and it is evaluated when first needed.
import { decodeText } from './bytes.ts';
import { ask } from './calls.ts';

type Module = { exports: Record<string, unknown> };
type Factory = (require: (name: string) => unknown, module: Module, exports: unknown) => void;

// oxlint-disable-next-line no-eval -- evaluating programs is what the engine is for
export const evaluate = eval;

const loaded = new Map<string, Module>();

/** Sets what an extra gets when it imports engine-api.ts. */
export function provideEngineApi(api: Module['exports']): void {
  loaded.set('engine', { exports: api });
}

/** What `build/mark-awaits.ts` has put around each awaited value. */
const MARK = /\/\*@(carry|iterate)?\*\//g;
let contextHelpers: object | undefined;

/** From now on, extras carry AsyncLocalStorage's context across their own `await`s. */
export function followContextInExtras(): void {
  contextHelpers = loadExtra<{ followContext(): object }>('node/async_hooks').followContext();
}

function compile(source: string): Factory {
  if (!contextHelpers) return evaluate(source) as Factory;
  const calls = source.replace(MARK, (_, helper?: string) =>
    helper ? ` $async.${helper}((` : '))',
  );
  return (evaluate(`($async) => ${calls}`) as (helpers: object) => Factory)(contextHelpers);
}

export function loadExtra<Exports = Record<string, unknown>>(name: string): Exports {
  let module = loaded.get(name);
  if (!module) {
    const factory = compile(decodeText(ask('extra', { name }).data));
    loaded.set(name, (module = { exports: {} }));
    factory(loadExtra, module, module.exports);
  }
  return module.exports as Exports;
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
