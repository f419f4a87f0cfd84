// Lays out logged objects for the editor to expand, breadth first.
import type { LoggedValue } from '@cloche/protocol/plain';
import { preview, tagOf } from './format.ts';

const MAX_VALUES = 200;
const MAX_MEMBERS = 100;

function membersOf(value: unknown): {
  size: number;
  keys: Iterable<string>;
  get(key: string): unknown;
} {
  const tag = tagOf(value);
  if (tag === 'Map' || tag === 'Set') {
    const collection = value as Set<unknown>;
    const items = Iterator.from(collection).take(MAX_MEMBERS).toArray();
    return { size: collection.size, keys: Object.keys(items), get: (key) => items[Number(key)] };
  }
  if (tag !== 'Object' && tag !== 'Array') return { size: 0, keys: [], get: () => undefined };
  const keys = Object.keys(value as object);
  return {
    size: keys.length,
    keys: keys.slice(0, MAX_MEMBERS),
    get: (key) => Object.getOwnPropertyDescriptor(value, key)?.value as unknown,
  };
}

export function layOut(given: unknown[]): LoggedValue[] | undefined {
  const values: LoggedValue[] = [];
  const members: ReturnType<typeof membersOf>[] = [];
  const seen = new Set<unknown>();
  function add(value: unknown, key?: string, parent?: number): void {
    // An object opens only where it is first met, which also ends a cycle.
    const own = membersOf(seen.has(value) ? undefined : value);
    seen.add(value);
    if (values.length === MAX_VALUES || (parent === undefined && own.size === 0)) return;
    members.push(own);
    values.push({ parent, key, text: preview(value, own.size), size: own.size || undefined });
  }
  try {
    for (const value of given) add(value);
    for (const [parent, each] of members.entries())
      for (const key of each.keys) add(each.get(key), key, parent);
  } catch {
    // A proxy's trap may throw. The line's text is still logged.
  }
  return values.length > 0 ? values : undefined;
}
