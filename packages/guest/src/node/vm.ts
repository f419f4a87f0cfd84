// The engine has one global scope. A context is an object that stands in for it, so the two share
// the language's built-ins, and a context is no protection from the code that runs in it.
import { warnOnce } from '../engine-api.ts';
import { unavailable } from './internal/errors.ts';

type Context = Record<string | symbol, unknown>;
type Peek = (name: string) => unknown;

// oxlint-disable-next-line no-eval -- it is what this module is for
const runInThisContext: (code: string) => unknown = eval;

/** Of the globals in lower case, those that belong to the language. */
const LANGUAGE =
  /^([A-Z]|undefined$|parse(Int|Float)$|is(NaN|Finite)$|(en|de)codeURI|(un)?escape$)/;
const FUNCTION_NAME = /\bfunction\*?\s+([\w$]+)/g;

/** Variables are assigned through the scope, but functions are declared beside it, and `peek` finds them. */
const evaluate = Reflect.construct(Function, [
  '$scope',
  '$code',
  '$hoist',
  'const $peek = (...$name) => eval($name[0]); with ($scope) return eval("$hoist($peek), void 0;" + $code);',
]) as (scope: Context, code: string, hoist: (peek: Peek) => void) => unknown;
const OWN_NAMES: unknown[] = ['eval', '$code', '$hoist', '$peek'];

const contexts = new WeakSet<object>();

function createContext(context: Context = {}): Context {
  contexts.add(context);
  return context;
}

function runInContext(code: string, context: Context, options?: { timeout?: number }): unknown {
  if (options?.timeout) warnOnce('The option "timeout" of node:vm has no effect in Cloche.');
  const scope = new Proxy(context, {
    has: (_, name) => !OWN_NAMES.includes(name),
    get(_, name): unknown {
      if (name in context || typeof name !== 'string') return context[name];
      if (name === 'globalThis') return context;
      return LANGUAGE.test(name) ? Reflect.get(globalThis, name) : undefined;
    },
  });
  return evaluate.call(context, scope, code, (peek) => {
    for (const name of new Set(Array.from(code.matchAll(FUNCTION_NAME), (found) => found[1]!))) {
      try {
        const value = peek(name);
        if (typeof value === 'function' && value !== Reflect.get(globalThis, name))
          context[name] = value;
      } catch {
        // It is the name of an inner function.
      }
    }
  });
}

function runInNewContext(code: string, context?: Context, options?: object): unknown {
  return runInContext(code, createContext(context), options);
}

class Script {
  #code: string;

  constructor(code: string) {
    this.#code = code;
  }

  runInThisContext(): unknown {
    return runInThisContext(this.#code);
  }

  runInContext(context: Context, options?: object): unknown {
    return runInContext(this.#code, context, options);
  }

  runInNewContext(context?: Context, options?: object): unknown {
    return runInNewContext(this.#code, context, options);
  }
}

export default {
  Script,
  createContext,
  runInContext,
  runInNewContext,
  runInThisContext,
  compileFunction: (code: string, parameters: string[] = []): unknown =>
    Reflect.construct(Function, [...parameters, code]),
  isContext: (context: object): boolean => contexts.has(context),
  ...unavailable('vm', 'measureMemory'),
};
