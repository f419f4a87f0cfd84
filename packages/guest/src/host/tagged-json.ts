// Values as text. What JSON can hold is written as JSON, and anything else as `{"$": [type, …]}` within
// it. Deno KV's stored values have this form. It imports nothing, so that extras can have a copy.

const CHARS_AT_ONCE = 8192;
const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

/** Further types, or another form for one. None of their parts may lead back to the object. */
export interface Extension {
  /** Gives the type's name and its parts, which can be any values. */
  write: (value: object) => [type: string, ...parts: unknown[]] | undefined;
  readers: Record<string, (...parts: never[]) => object>;
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHARS_AT_ONCE)
    binary += String.fromCharCode(...bytes.subarray(at, at + CHARS_AT_ONCE));
  return btoa(binary);
}

function fromBase64(text: string): ArrayBuffer {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes.buffer;
}

const tagged = (...parts: unknown[]): object => ({ $: parts });
const typeOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

function toJson(root: unknown, write?: Extension['write']): unknown {
  /** Objects are numbered as they are met. One that is met again is written as its number. */
  const seen = new Map<object, number>();
  const entries = (value: object): [string, unknown][] =>
    Object.entries(value).map(([name, item]) => [name, convert(item)]);

  function convertObject(value: object): unknown {
    if (Array.isArray(value)) {
      const dense =
        Object.keys(value).length === value.length &&
        (value.length === 0 || Object.keys(value).at(-1) === String(value.length - 1));
      return dense ? value.map(convert) : tagged('Array', value.length, entries(value));
    }
    if (value instanceof Date) return tagged('Date', convert(value.getTime()));
    if (value instanceof RegExp) return tagged('RegExp', value.source, value.flags);
    if (value instanceof Map)
      return tagged(
        'Map',
        Array.from(value, (pair) => pair.map(convert)),
      );
    if (value instanceof Set) return tagged('Set', Array.from(value, convert));
    if (value instanceof Error)
      return tagged(
        'Error',
        value.name,
        value.message,
        value.stack,
        entries('cause' in value ? { cause: value.cause } : {}),
      );
    if (value instanceof ArrayBuffer) return tagged('ArrayBuffer', toBase64(new Uint8Array(value)));
    const type = typeOf(value);
    if (ArrayBuffer.isView(value))
      return tagged(
        'View',
        type,
        toBase64(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)),
      );
    if (/^(Number|String|Boolean|BigInt)$/.test(type))
      return tagged('Boxed', convert(value.valueOf()));
    if (/^(Promise|Weak\w+|Symbol)$/.test(type))
      throw new TypeError(`A ${type} cannot be stored in KV`);
    return Object.hasOwn(value, '$')
      ? tagged('Object', entries(value))
      : Object.fromEntries(entries(value));
  }

  function convert(value: unknown): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return tagged('undefined');
    if (typeof value === 'bigint') return tagged('bigint', String(value));
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return tagged('number', '-0');
      return Number.isFinite(value) ? value : tagged('number', String(value));
    }
    if (typeof value !== 'object') throw new TypeError(`A ${typeof value} cannot be stored in KV`);
    if (seen.has(value)) return tagged('seen', seen.get(value));
    seen.set(value, seen.size);
    const own = write?.(value);
    return own ? tagged(...own.map(convert)) : convertObject(value);
  }
  return convert(root);
}

function fromJson(root: unknown, more?: Extension['readers']): unknown {
  const seen: object[] = [];
  function met<Value extends object>(value: Value): Value {
    seen.push(value);
    return value;
  }
  function fill(target: object, entries: [string, unknown][]): object {
    met(target);
    // Assigning would take "__proto__" for the prototype.
    for (const [name, item] of entries)
      Object.defineProperty(target, name, {
        value: convert(item),
        writable: true,
        enumerable: true,
        configurable: true,
      });
    return target;
  }

  const readers: Record<string, (...parts: never[]) => unknown> = {
    undefined: () => undefined,
    bigint: BigInt,
    number: Number,
    seen: (index: number) => seen[index],
    Object: (entries: []) => fill({}, entries),
    Array: (length: number, entries: []) => fill(Object.assign([], { length }), entries),
    Date: (time: unknown) => met(new Date(convert(time) as number)),
    RegExp: (source: string, flags: string) => met(new RegExp(source, flags)),
    Boxed: (value: unknown) => met(Object(convert(value)) as object),
    ArrayBuffer: (bytes: string) => met(fromBase64(bytes)),
    View: (type: 'Uint8Array', bytes: string) => met(new globalThis[type](fromBase64(bytes))),
    Map(pairs: unknown[][]) {
      const map = met(new Map());
      for (const [key, value] of pairs) map.set(convert(key), convert(value));
      return map;
    },
    Set(items: unknown[]) {
      const set = met(new Set());
      for (const item of items) set.add(convert(item));
      return set;
    },
    Error(name: string, message: string, stack: string, entries: []) {
      const error = new (ERRORS.find((type) => type.name === name) ?? Error)(message);
      error.stack = stack;
      return fill(error, entries);
    },
  };

  function convert(json: unknown): unknown {
    if (typeof json !== 'object' || json === null) return json;
    const parts = (json as { $?: [string, ...never[]] }).$;
    if (!parts) return fill(Array.isArray(json) ? [] : {}, Object.entries(json));
    const [type, ...rest] = parts;
    const read = more && Object.hasOwn(more, type) ? more[type] : undefined;
    if (!read) return readers[type]?.(...rest);
    // Its number comes before those of its parts.
    const index = seen.push({}) - 1;
    return (seen[index] = read(...(rest.map(convert) as never[])));
  }
  return convert(root);
}

export function stringifyValue(value: unknown, write?: Extension['write']): string {
  return JSON.stringify(toJson(value, write));
}

export function parseValue(text: string, readers?: Extension['readers']): unknown {
  const json: unknown = JSON.parse(text);
  return text.includes('"$":') ? fromJson(json, readers) : json;
}
