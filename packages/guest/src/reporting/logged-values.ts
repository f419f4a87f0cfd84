// Lays out logged objects for a reader to expand. Unlike `inspect`, it goes breadth first and within
// a budget, so that its cost does not depend on what an object can reach.
import type { LoggedValue } from '@cloche/protocol';
import { LOGGED_VALUES_MAX as MAX } from '@cloche/runtime/abi/bounds';
import { INSPECT, fieldsOf, inspect } from './inspect.ts';

/** As in a message. The host cuts a string further, once it has masked the secrets in it. */
const STRING_CHARS = 10_000;
const TOTAL_CHARS = 64 * 1024;
/** So that a loop that logs is not much slower for it. */
const VALUES_PER_SECOND = 5000;

/** What is shown in place of a value. */
class Label {
  text: string;
  constructor(text: string) {
    this.text = text;
  }
}

type Member = [key: string, value: unknown];

interface Shape {
  text: string;
  size: number;
  members: () => Iterable<Member>;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function nameOf(value: object): string {
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return typeof name === 'string' && name ? name : 'Object';
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, STRING_CHARS));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function: ${value.name || 'anonymous'}]`;
  if (isObject(value)) return value instanceof Label ? value.text : inspect(value, { depth: 0 });
  return Object.is(value, -0) ? '-0' : String(value);
}

/** No getter is run. */
function member(owner: object, key: string): Member {
  const found = Object.getOwnPropertyDescriptor(owner, key);
  if (!found) return [key, new Label('<empty>')];
  return [key, 'value' in found ? found.value : new Label(found.get ? '[Getter]' : '[Setter]')];
}

function withKeys(text: string, owner: object, keys = Object.keys(owner)): Shape {
  return { text, size: keys.length, members: () => keys.values().map((key) => member(owner, key)) };
}

function listOf(name: string, size: number, members: Shape['members']): Shape {
  return { text: `${name}(${size})`, size, members };
}

/** Nothing for an object that is better shown as text. */
function shapeOf(value: object): Shape | undefined {
  const name = nameOf(value);
  // A class that prints itself may do so to hide something.
  if (INSPECT in value) {
    const fields = fieldsOf(value);
    return fields && withKeys(name, fields);
  }
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) {
    const size = value.length as number;
    return listOf(name, size, function* () {
      for (let index = 0; index < size; index++) yield member(value, String(index));
    });
  }
  if (value instanceof Set)
    return listOf(name, value.size, () =>
      value.values().map((item, index): Member => [String(index), item]),
    );
  if (value instanceof Map)
    return listOf(name, value.size, () =>
      value
        .entries()
        .map(([key, item], index): Member =>
          isObject(key) ? [String(index), { key, value: item as unknown }] : [textOf(key), item],
        ),
    );
  if (value instanceof Error) {
    const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(value, key));
    return withKeys(`${name}: ${value.message}`, value, [
      ...new Set([...Object.keys(value), ...hidden]),
    ]);
  }
  const isText = [Label, Date, RegExp, ArrayBuffer, String, Number, Boolean].some(
    (type) => value instanceof type,
  );
  return isText ? undefined : withKeys(name, value);
}

function layOut(roots: object[]): LoggedValue[] {
  const values: LoggedValue[] = [];
  const objects: unknown[] = [];
  const shapes = new Map<unknown, Shape | undefined>();
  let chars = 0;
  const hasRoom = (): boolean => values.length < MAX.values && chars < TOTAL_CHARS;

  function isWithin(value: object, parent: number | undefined): boolean {
    for (let at = parent; at !== undefined; at = values[at]?.parent)
      if (objects[at] === value) return true;
    return false;
  }

  function add(value: unknown, key?: string, parent?: number): void {
    const isNew = isObject(value) && !shapes.has(value);
    if (isNew) shapes.set(value, shapeOf(value));
    const isCircular = !isNew && isObject(value) && isWithin(value, parent);
    const shape = isCircular ? undefined : shapes.get(value);
    if (parent === undefined && !shape?.size) return;
    const text = (isCircular ? '[Circular]' : (shape?.text ?? textOf(value))).slice(0, TOTAL_CHARS);
    chars += text.length + (key?.length ?? 0);
    objects.push(value);
    values.push({ parent, key: key?.slice(0, STRING_CHARS), text, size: shape?.size });
  }

  for (const root of roots) if (hasRoom()) add(root);
  for (let at = 0; at < values.length && hasRoom(); at++) {
    if (!values[at]?.size) continue;
    let left = MAX.members;
    for (const [key, value] of shapes.get(objects[at])?.members() ?? []) {
      add(value, key, at);
      if (--left === 0 || !hasRoom()) break;
    }
  }
  return values;
}

let budget = { since: 0, left: 0 };

/** Of the objects among a console call's arguments. An error's text already says all of it. */
export function loggedValues(given: unknown[]): LoggedValue[] | undefined {
  try {
    const roots = given.filter(isObject).filter((value) => !(value instanceof Error));
    if (roots.length === 0) return undefined;
    const now = Date.now();
    if (now - budget.since >= 1000) budget = { since: now, left: VALUES_PER_SECOND };
    if (budget.left <= 0) return undefined;
    const values = layOut(roots);
    budget.left -= values.length;
    return values.length > 0 ? values : undefined;
  } catch {
    // A proxy's trap may throw. The message is still logged.
    return undefined;
  }
}
