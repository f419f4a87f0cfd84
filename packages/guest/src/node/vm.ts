// Code can run in the program's own global scope. There is no other.
import { createNotImplementedError, unavailable } from './internal/errors.ts';

// oxlint-disable-next-line no-eval -- it is what this module is for
const runInThisContext: (code: string) => unknown = eval;

class Script {
  #code: string;

  constructor(code: string) {
    this.#code = code;
  }

  runInThisContext(): unknown {
    return runInThisContext(this.#code);
  }

  runInContext(): never {
    throw createNotImplementedError('Script.runInContext');
  }

  runInNewContext(): never {
    throw createNotImplementedError('Script.runInNewContext');
  }
}

export default {
  Script,
  runInThisContext,
  compileFunction: (code: string, parameters: string[] = []): unknown =>
    Reflect.construct(Function, [...parameters, code]),
  isContext: (): boolean => false,
  ...unavailable('vm', 'createContext', 'runInContext', 'runInNewContext', 'measureMemory'),
};
