import { ask, pack, unpack } from '../../engine-api.ts';

/** All that it takes to make the same formatter on the host. */
export interface Setup {
  type: string;
  locales: string[];
  options: Record<string, unknown>;
}

export function toLocales(locales: unknown): string[] {
  if (locales === undefined) return [];
  if (locales === null) throw new TypeError('Incorrect locale information provided');
  const single =
    typeof locales === 'string' ||
    Object.prototype.toString.call(locales) === '[object Intl.Locale]';
  return (single ? [locales] : Array.from(locales as ArrayLike<unknown>)).map((locale) => {
    if (typeof locale === 'string' || Object(locale) === locale) return String(locale);
    throw new TypeError('Language ID should be string or object.');
  });
}

/** Inherited options count too, and so do a class's getters, which are not enumerable. */
function optionNames(given: unknown): string[] {
  if (Object(given) !== given || given === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(given).filter((name) => name !== 'constructor');
  return [...own, ...optionNames(Object.getPrototypeOf(given))];
}

export function setUp(type: string, locales?: unknown, given?: unknown): Setup {
  if (given === null) throw new TypeError(`The options of ${type} cannot be null`);
  const options: Setup['options'] = {};
  for (const name of optionNames(given)) {
    const value = (given as Setup['options'])[name];
    options[name] = Object(value) === value ? String(value) : value;
  }
  return { type, locales: toLocales(locales), options };
}

export function invoke<Result>(
  { type, locales, options }: Setup,
  method: string,
  ...args: unknown[]
): Result {
  return unpack(
    ask('intl', { type, locales, method, values: pack([options, ...args]).value }),
  ) as Result;
}

export let setupOf: (service: Service) => Setup;

export abstract class Service {
  #setup: Setup;

  static {
    setupOf = (service) => service.#setup;
  }

  /** Bad locales and options are refused here, not at the first use. */
  constructor(type: string, locales: unknown, options: unknown) {
    this.#setup = setUp(type, locales, options);
    invoke(this.#setup, 'check');
  }

  resolvedOptions(): Record<string, unknown> {
    return invoke(this.#setup, 'resolvedOptions');
  }
}
