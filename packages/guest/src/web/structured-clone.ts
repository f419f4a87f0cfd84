// https://html.spec.whatwg.org/multipage/structured-data.html. The engine's own cannot clone errors.
import { Blob, File } from './blob.ts';

const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const VIEWS = /^(DataView|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;
/** Immutable, so the object itself is as good as a copy. */
const SHARED = ['CryptoKey'];

type Seen = Map<object, unknown>;
type View = ArrayBufferView & { length?: number };

function refuse(what: string): DOMException {
  return new DOMException(`${what} could not be cloned.`, 'DataCloneError');
}

function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function copyError(error: Error): Error {
  if (error instanceof DOMException) return new DOMException(error.message, error.name);
  const copy = new (ERRORS.find((type) => type.name === error.name) ?? Error)(error.message);
  return Object.defineProperty(copy, 'stack', {
    value: error.stack,
    writable: true,
    configurable: true,
  });
}

function copyView(view: View, tag: string, seen: Seen): unknown {
  const type = Reflect.get(globalThis, tag) as new (...args: unknown[]) => unknown;
  return new type(clone(view.buffer, seen), view.byteOffset, view.length ?? view.byteLength);
}

/** The copy without its members, which may refer back to it. */
function copyShell(value: object, seen: Seen): unknown {
  const tag = tagOf(value);
  if (Array.isArray(value)) return Object.assign([], { length: value.length });
  if (value instanceof Error) return copyError(value);
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof RegExp) return new RegExp(value.source, value.flags);
  if (value instanceof ArrayBuffer && !value.detached) return value.slice(0);
  if (ArrayBuffer.isView(value) && VIEWS.test(tag)) return copyView(value, tag, seen);
  if (value instanceof File) return new File([value], value.name, value);
  if (value instanceof Blob) return new Blob([value], value);
  if (/^(Boolean|Number|String|BigInt)$/.test(tag)) return Object(value.valueOf());
  if (SHARED.includes(tag)) return value;
  // A class of the platform has a tag of its own, and is known by a global of that name.
  if (tag !== 'Object' && (tag in globalThis || /Generator|Iterator/.test(tag)))
    throw refuse(`#<${tag}>`);
  return {};
}

function clone(value: unknown, seen: Seen): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') throw refuse(String(value));
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const copy = copyShell(value, seen);
  seen.set(value, copy);

  const put = (key: string, member: unknown, enumerable: boolean): void =>
    void Object.defineProperty(copy, key, {
      value: clone(member, seen),
      enumerable,
      writable: true,
      configurable: true,
    });
  if (value instanceof Map) {
    for (const [key, member] of value)
      (copy as Map<unknown, unknown>).set(clone(key, seen), clone(member, seen));
  } else if (value instanceof Set) {
    for (const member of value) (copy as Set<unknown>).add(clone(member, seen));
  } else if (value instanceof Error) {
    if (Object.hasOwn(value, 'cause')) put('cause', value.cause, false);
  } else if (Array.isArray(copy) || Object.getPrototypeOf(copy) === Object.prototype) {
    for (const [key, member] of Object.entries(value)) put(key, member, true);
  }
  return copy;
}

export function structuredClone<Value>(
  value: Value,
  options?: { transfer?: Iterable<object> },
): Value {
  const moved = [...(options?.transfer ?? [])];
  const buffers = moved.filter((item) => item instanceof ArrayBuffer);
  // There is only one realm, so a port or a stream can simply be handed over.
  const handed = moved.filter((item) => /^(MessagePort|\w+Stream)$/.test(tagOf(item)));
  if (
    new Set([...buffers, ...handed]).size < moved.length ||
    buffers.some((buffer) => buffer.detached)
  ) {
    throw new DOMException(
      'The transfer list has a value that cannot be transferred.',
      'DataCloneError',
    );
  }
  const copy = clone(value, new Map(handed.map((item) => [item, item])));
  for (const buffer of buffers) buffer.transfer(0);
  return copy as Value;
}
