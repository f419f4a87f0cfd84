// Writes a page's values as text. They are of another realm, so `instanceof` is of no use.
import { formatFrames, framesOf } from './stacks.ts';

const MAX_DEPTH = 4;
const MAX_ITEMS = 50;
/** For one call, however its objects are nested. */
const MAX_VALUES = 500;

interface Walk {
  parents: object[];
  left: number;
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function nameOf(value: object): string {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'Object';
}

export function isError(value: unknown): value is Error {
  return ['Error', 'DOMException'].includes(tagOf(value));
}

function formatError(error: Error, walk: Walk): string {
  const text = `${error.name}: ${error.message}${formatFrames(framesOf(error.stack))}`;
  return error.cause === undefined ? text : `${text}\nCaused by ${inspect(error.cause, walk)}`;
}

function list<Item>(items: Iterable<Item>, walk: Walk, format: (item: Item) => string): string {
  const parts: string[] = [];
  for (const item of items) {
    if (parts.length === MAX_ITEMS || walk.left <= 0) return [...parts, '…'].join(', ');
    parts.push(format(item));
  }
  return parts.join(', ');
}

function formatObject(value: object, walk: Walk): string {
  const tag = tagOf(value);
  const inner = (item: unknown): string => inspect(item, walk);
  const braces = (text: string): string => (text ? `{ ${text} }` : '{}');
  if (isError(value)) return formatError(value, walk);
  if (tag === 'Window' || tag.endsWith('Document')) return `[${tag}]`;
  if (tag === 'Date') return (value as Date).toJSON() ?? 'Invalid Date';
  if (['RegExp', 'URL', 'URLSearchParams', 'Location'].includes(tag))
    return (value as URL).toString();
  if (tag.endsWith('Element')) {
    const { localName, attributes } = value as Element;
    return `<${[localName, ...Array.from(attributes, (each) => `${each.name}="${each.value}"`)].join(' ')}>`;
  }
  if (Array.isArray(value)) return `[${list(value, walk, inner)}]`;
  if (['Map', 'Headers', 'FormData'].includes(tag))
    return `${tag} ${braces(list(value as Map<unknown, unknown>, walk, (pair) => pair.map(inner).join(' => ')))}`;
  if (/^(Set|NodeList|HTMLCollection|\w+Array)$/.test(tag))
    return `${tag} [${list(value as Set<unknown>, walk, inner)}]`;
  if (tag === 'Response')
    return `Response { status: ${(value as Response).status}, url: ${inner((value as Response).url)} }`;
  if (tag.endsWith('Event')) return `${tag} { type: ${inner((value as Event).type)} }`;

  const members = list(Object.keys(value), walk, (key) => {
    // A getter is not called, since it may do anything.
    const member = Object.getOwnPropertyDescriptor(value, key);
    const shown = member && 'value' in member ? inner(member.value) : '[Getter]';
    return `${/^[\w$]+$/.test(key) ? key : JSON.stringify(key)}: ${shown}`;
  });
  const name = nameOf(value);
  return (name === 'Object' ? '' : `${name} `) + braces(members);
}

function inspect(value: unknown, walk: Walk): string {
  walk.left--;
  if (typeof value === 'string')
    return JSON.stringify(value.slice(0, 1000)) + (value.length > 1000 ? '…' : '');
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function ${value.name || '(anonymous)'}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (walk.parents.includes(value)) return '[Circular]';
  walk.parents.push(value);
  try {
    return walk.parents.length > MAX_DEPTH ? `[${tagOf(value)}]` : formatObject(value, walk);
  } catch {
    // Such as a revoked proxy, or another site's window.
    return '[Object]';
  } finally {
    walk.parents.pop();
  }
}

/** One row of an object's tree. `size` is how many members open below it. */
export function preview(value: unknown, size: number): string {
  if (size === 0) return inspect(value, { parents: [], left: 10 });
  const tag = tagOf(value);
  return tag === 'Object' ? nameOf(value as object) : `${tag}(${size})`;
}

/** As `console.log` does, with its `%s` and the like. */
export function formatValues(values: unknown[]): string {
  const walk: Walk = { parents: [], left: MAX_VALUES };
  const plain = (value: unknown): string =>
    typeof value === 'string' ? value : inspect(value, walk);
  const [first, ...rest] = values;
  if (typeof first !== 'string' || rest.length === 0) return values.map(plain).join(' ');
  const head = first.replace(/%([sdifoOc%])/g, (whole, kind: string) => {
    if (kind === '%') return '%';
    if (rest.length === 0) return whole;
    const value = rest.shift();
    if (kind === 'c') return '';
    if (kind === 'd' || kind === 'i') return String(parseInt(plain(value), 10));
    return kind === 'f' ? String(parseFloat(plain(value))) : plain(value);
  });
  return [head, ...rest.map(plain)].join(' ');
}
