// Node's inspector asks V8 what a value is. Its port guesses from names and source text, and is
// wrong about an empty frozen dictionary, a method named asyncLoad, or a class of one's own named
// RegExp. The engine's build puts these checks in place of those guesses.

type Check = (value: unknown) => boolean;

/** Using `member` throws on an object that only inherits from the class. */
function branded(type: abstract new (...args: never[]) => object, member: string): Check {
  const descriptor = Object.getOwnPropertyDescriptor(type.prototype, member);
  const probe = (Reflect.get(descriptor ?? {}, 'get') ?? descriptor?.value) as () => unknown;
  return (value) => {
    if (!(value instanceof type) || value === type.prototype) return false;
    try {
      probe.call(value);
      return true;
    } catch {
      return false;
    }
  };
}

function functionTagged(...tags: string[]): Check {
  return (value) =>
    typeof value === 'function' && tags.includes(Reflect.get(value, Symbol.toStringTag) as string);
}

const isDataView = branded(DataView, 'buffer');
const isArrayBuffer = branded(ArrayBuffer, 'byteLength');

export const VALUE_TYPES: Record<string, Check> = {
  isAnyArrayBuffer: isArrayBuffer,
  isArrayBuffer,
  isAsyncFunction: functionTagged('AsyncFunction', 'AsyncGeneratorFunction'),
  isDataView,
  isExternal: () => false,
  isGeneratorFunction: functionTagged('GeneratorFunction', 'AsyncGeneratorFunction'),
  isNativeError: (value) => Error.isError(value),
  isPromise: (value) => value instanceof Promise,
  isRegExp: branded(RegExp, 'source'),
  isTypedArray: (value) => ArrayBuffer.isView(value) && !isDataView(value),
  isWeakMap: branded(WeakMap, 'has'),
  isWeakSet: branded(WeakSet, 'has'),
};
