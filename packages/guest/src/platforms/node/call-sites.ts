// V8's `Error.prepareStackTrace`, with which packages such as depd find their callers.

const FRAME = /^ {4}at (?:(.*) \()?(.*):(\d+):(\d+)\)?$/;
/** A standalone component has no source map, and so no frames. Packages count on a few callers. */
const UNKNOWN_FRAMES = '    at bundle.js:1:1\n'.repeat(4);

function toCallSite([frame, name, file, line, column]: RegExpExecArray): object {
  const answers = {
    getFileName: `/${file}`,
    getScriptNameOrSourceURL: `/${file}`,
    getLineNumber: Number(line),
    getColumnNumber: Number(column),
    getFunctionName: name ?? null,
    getMethodName: null,
    getTypeName: null,
    getPromiseIndex: null,
    getThis: undefined,
    getFunction: undefined,
    getEvalOrigin: undefined,
    isToplevel: true,
    isEval: false,
    isNative: false,
    isConstructor: false,
    isAsync: false,
    isPromiseAll: false,
    toString: frame.slice('    at '.length),
  };
  return Object.fromEntries(
    Object.entries(answers).map(([method, value]) => [method, () => value]),
  );
}

let preparing = false;

function prepare(error: Error, stack: string): unknown {
  const hook: unknown = Reflect.get(Error, 'prepareStackTrace');
  if (typeof hook !== 'function' || preparing) return stack;
  const frames = (stack.includes('\n    at ') || !Error.stackTraceLimit ? stack : UNKNOWN_FRAMES)
    .split('\n')
    .flatMap((line) => {
      const frame = FRAME.exec(line);
      return frame ? [toCallSite(frame)] : [];
    });
  preparing = true;
  try {
    return hook(error, frames);
  } finally {
    preparing = false;
  }
}

export function installCallSites(): void {
  const stack = Object.getOwnPropertyDescriptor(Error.prototype, 'stack');
  // oxlint-disable-next-line no-extend-native -- it is the engine's own accessor that is wrapped
  Object.defineProperty(Error.prototype, 'stack', {
    ...stack,
    get(this: Error): unknown {
      return prepare(this, stack?.get?.call(this));
    },
  });
  const capture = Error.captureStackTrace.bind(Error);
  Error.captureStackTrace = (target, constructor): void => {
    capture(target, constructor);
    const error = target as Error;
    if (Reflect.get(Error, 'prepareStackTrace'))
      error.stack = prepare(error, String(error.stack)) as string;
  };
}
