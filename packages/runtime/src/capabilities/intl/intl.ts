import { LRUCache } from 'lru-cache';
import { unpack } from '../../abi/codec.ts';
import type { Args } from '../../abi/messages.ts';
import { checkMarks } from './unicode.ts';

/** A call cannot be paused, so its input is kept to what ICU does in some milliseconds. */
const MAX_INPUT_CHARS = 64 * 1024;
const MAX_SETUP_CHARS = 2048;
const MAX_LIST_ITEMS = 1000;
/** The server's own locale and time zone must not show. */
const DEFAULT_LOCALE = 'en-US';
const DEFAULT_ZONE = 'UTC';

const FORMAT = ['format', 'formatToParts'];
const RANGES = [...FORMAT, 'formatRange', 'formatRangeToParts'];
const METHODS: Record<string, string[]> = {
  Collator: ['compare'],
  DateTimeFormat: RANGES,
  DisplayNames: ['of'],
  DurationFormat: FORMAT,
  ListFormat: FORMAT,
  NumberFormat: RANGES,
  PluralRules: ['select', 'selectRange'],
  RelativeTimeFormat: FORMAT,
  Segmenter: ['segment'],
};

type Options = Record<string, unknown>;
type Service = new (locales: string[] | string, options: Options) => object;

const formatters = new LRUCache<string, object>({ max: 256 });

function callMethod(target: object, allowed: string[], method: string, args: unknown[]): unknown {
  if (!allowed.includes(method)) throw new TypeError(`There is no method ${method}`);
  return Reflect.apply(Reflect.get(target, method) as () => unknown, target, args);
}

function withZone(options: Options): Options {
  return { ...options, timeZone: options.timeZone === undefined ? DEFAULT_ZONE : options.timeZone };
}

function readLocale(tag: string, options: Options, member: string): unknown {
  const locale = new Intl.Locale(tag, options);
  if (member === 'constructor' || !Object.hasOwn(Intl.Locale.prototype, member))
    throw new TypeError(`There is no member ${member}`);
  const found: unknown = Reflect.get(locale, member);
  const value: unknown = typeof found === 'function' ? found.call(locale) : found;
  return value instanceof Intl.Locale ? value.toString() : value;
}

function boundaries(segments: Intl.Segments): { starts: number[]; wordLike: boolean[] } {
  const found = { starts: [] as number[], wordLike: [] as boolean[] };
  for (const { index, isWordLike } of segments) {
    found.starts.push(index);
    if (isWordLike !== undefined) found.wordLike.push(isWordLike);
  }
  return found;
}

function callService(
  key: string,
  { type, locales, method }: Args<'intl'>,
  options: Options,
  args: unknown[],
): unknown {
  const methods = Object.hasOwn(METHODS, type) ? METHODS[type] : undefined;
  if (!methods) throw new TypeError(`There is no Intl.${type}`);
  const service = Reflect.get(Intl, type) as Service;
  if (method === 'supportedLocalesOf') return callMethod(service, [method], method, args);

  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new service(
      [...locales, DEFAULT_LOCALE],
      type === 'DateTimeFormat' ? withZone(options) : options,
    );
    formatters.set(key, formatter);
  }
  if (method === 'check') return null;
  const result = callMethod(formatter, [...methods, 'resolvedOptions'], method, args);
  return method === 'segment' ? boundaries(result as Intl.Segments) : result;
}

function checkSize(what: string, size: number, limit: number): void {
  if (size > limit) throw new RangeError(`Intl was given ${size} ${what}; the limit is ${limit}`);
}

export function callIntl(question: Args<'intl'>): unknown {
  const { type, locales, method, values } = question;
  const [, packedOptions, ...packedArgs] = Array.isArray(values) ? (values as unknown[]) : [];
  const key = JSON.stringify([type, locales, packedOptions]);
  checkSize('characters of locales and options', key.length, MAX_SETUP_CHARS);
  const [options = {}, ...args] = unpack({ value: values, data: new Uint8Array() }) as [
    Options?,
    ...unknown[],
  ];
  const inputs = args.flat();
  checkSize('items', inputs.length, MAX_LIST_ITEMS);
  const sizeOf = (input: unknown): number =>
    typeof input === 'string' ? checkMarks(input).length : 0;
  const textual = inputs.every((input) => typeof input === 'string');
  checkSize(
    'characters',
    textual
      ? inputs.reduce((sum: number, input) => sum + sizeOf(input), 0)
      : JSON.stringify(packedArgs).length,
    MAX_INPUT_CHARS,
  );

  const [first] = args;
  const withDefault = [...locales, DEFAULT_LOCALE];
  switch (type) {
    case 'Intl':
      return callMethod(Intl, ['getCanonicalLocales', 'supportedValuesOf'], method, args);
    case 'Locale':
      return readLocale(locales[0] ?? '', options, method);
    case 'Date':
      return callMethod(
        new Date(Number(first)),
        ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'],
        method,
        [withDefault, withZone(options)],
      );
    case 'String':
      return callMethod(
        Object(String(first)) as object,
        ['toLocaleLowerCase', 'toLocaleUpperCase'],
        method,
        [withDefault],
      );
    default:
      return callService(key, question, options, args);
  }
}
