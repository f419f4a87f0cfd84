// https://html.spec.whatwg.org/multipage/structured-data.html. The engine's own cannot clone errors.
import { Blob, File } from './blob.ts';
import { transferOf } from './transfer.ts';
import { isObject, toDictionary, tooFewArguments } from './webidl.ts';

const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const VIEWS = /^(DataView|(Big)?(Int|Uint|Float)\d+(Clamped)?Array)$/;
/** Immutable, so the object itself is as good as a copy. */
const SHARED = ['CryptoKey'];

type Seen = Map<object, unknown>;
type View = ArrayBufferView;

function refuse(what: string): DOMException {
  return new DOMException(`${what} could not be cloned.`, 'DataCloneError');
}

function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function copyError(error: Error): Error {
  if (error instanceof DOMException) return new DOMException(error.message, error.name);
  const message: unknown = Object.getOwnPropertyDescriptor(error, 'message')?.value;
  const copy = new (ERRORS.find((type) => type.name === error.name) ?? Error)(message as string);
  return Object.defineProperty(copy, 'stack', {
    value: error.stack,
    writable: true,
    configurable: true,
  });
}

function copyBuffer(buffer: ArrayBuffer): ArrayBuffer {
  const { byteLength, maxByteLength, resizable } = buffer;
  const copy = new ArrayBuffer(byteLength, resizable ? { maxByteLength } : undefined);
  new Uint8Array(copy).set(new Uint8Array(buffer));
  return copy;
}

/** Throws if the view lies outside its buffer, which has shrunk or been detached. */
function byteLengthOf(view: View): number {
  if (view instanceof DataView) return view.byteLength;
  Uint8Array.prototype.at.call(view, 0);
  return view.byteLength;
}

/** Whether a view grows and shrinks with its buffer. That shows only when the buffer changes size. */
function tracksLength(view: View, step: number): boolean {
  const buffer = view.buffer as ArrayBuffer;
  const { byteLength: size, maxByteLength, resizable } = buffer;
  const length = view.byteLength;
  const end = view.byteOffset + length;
  if (!resizable || end + step <= size) return false;
  const trial = end + step <= maxByteLength ? end + step : end - step;
  if (trial < view.byteOffset) return false;
  const cut = new Uint8Array(buffer).slice(trial);
  buffer.resize(trial);
  try {
    return byteLengthOf(view) !== length;
  } catch {
    return false;
  } finally {
    buffer.resize(size);
    if (cut.length > 0) new Uint8Array(buffer).set(cut, trial);
  }
}

function copyView(view: View, tag: string, seen: Seen): unknown {
  const type = Reflect.get(globalThis, tag) as new (...args: unknown[]) => View;
  try {
    byteLengthOf(view);
  } catch {
    throw refuse(`A ${tag} outside its buffer`);
  }
  const step = (Reflect.get(type, 'BYTES_PER_ELEMENT') as number | undefined) ?? 1;
  const length = tracksLength(view, step) ? undefined : view.byteLength / step;
  return new type(clone(view.buffer, seen), view.byteOffset, length);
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
  if (value instanceof ArrayBuffer && !value.detached) return copyBuffer(value);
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
    for (const [key, member] of Array.from(value))
      (copy as Map<unknown, unknown>).set(clone(key, seen), clone(member, seen));
  } else if (value instanceof Set) {
    for (const member of Array.from(value)) (copy as Set<unknown>).add(clone(member, seen));
  } else if (value instanceof Error) {
    if (Object.hasOwn(value, 'cause')) put('cause', value.cause, false);
  } else if (Array.isArray(copy) || Object.getPrototypeOf(copy) === Object.prototype) {
    for (const [key, member] of Object.entries(value)) put(key, member, true);
  }
  return copy;
}

function untransferable(): DOMException {
  return new DOMException(
    'The transfer list has a value that cannot be transferred.',
    'DataCloneError',
  );
}

/** Gives the copy, and the objects that have taken the place of those in `list` that are not buffers. */
export function cloneAndTransfer<Value>(value: Value, list: unknown[]): [Value, object[]] {
  const seen: Seen = new Map();
  const detachers = new Map<object, () => void>();
  const moved: object[] = [];
  for (const item of list) {
    if (!isObject(item)) throw new TypeError('A transfer list can hold only objects');
    if (detachers.has(item)) throw untransferable();
    if (item instanceof ArrayBuffer && !item.detached) {
      detachers.set(item, () => item.transfer(0));
      continue;
    }
    const transfer = transferOf(item);
    if (!transfer || transfer.isDetached(item)) throw untransferable();
    const [successor, detach] = transfer.prepare(item);
    seen.set(item, successor);
    moved.push(successor);
    detachers.set(item, detach);
  }
  const copy = clone(value, seen) as Value;
  for (const [item, detach] of detachers) {
    // It may be a part of something earlier in the list.
    if (transferOf(item)?.isDetached(item)) throw untransferable();
    detach();
  }
  return [copy, moved];
}

export function structuredClone<Value>(
  value: Value,
  options?: { transfer?: Iterable<object> },
): Value {
  if (arguments.length < 1) throw tooFewArguments('structuredClone', 1);
  return cloneAndTransfer(value, [...(toDictionary('structuredClone', options).transfer ?? [])])[0];
}
