// Intl as thin classes over the host's ICU. Each call names its formatter, so nothing is kept there.
import { describeClass } from '../engine-api.ts';
import { Collator, compareWith } from './intl/collator.ts';
import {
  DateTimeFormat,
  DisplayNames,
  DurationFormat,
  ListFormat,
  NumberFormat,
  PluralRules,
  RelativeTimeFormat,
} from './intl/formatters.ts';
import { Locale } from './intl/locale.ts';
import { Segmenter } from './intl/segmenter.ts';
import { type Setup, invoke, setUp, toLocales } from './intl/service.ts';

const services = {
  Collator,
  DateTimeFormat,
  DisplayNames,
  DurationFormat,
  ListFormat,
  NumberFormat,
  PluralRules,
  RelativeTimeFormat,
  Segmenter,
};
/** These three can also be called without `new`. */
const CALLABLE = ['Collator', 'DateTimeFormat', 'NumberFormat'];

export const Intl = {};

function add(name: string | symbol, value: unknown): void {
  Object.defineProperty(Intl, name, { value, writable: true, configurable: true });
}

for (const [name, type] of Object.entries({ ...services, Locale })) {
  describeClass<object>(type, `Intl.${name}`);
  Object.defineProperty(type, 'name', { value: name });
  const callable = new Proxy(type, {
    apply: (target, _, args) => Reflect.construct(target, args) as object,
  });
  add(name, (type.prototype.constructor = CALLABLE.includes(name) ? callable : type));
}
for (const [name, type] of Object.entries(services)) {
  Object.assign(type, {
    supportedLocalesOf: (locales: unknown) =>
      invoke(setUp(name), 'supportedLocalesOf', toLocales(locales)),
  });
}
add('getCanonicalLocales', (locales: unknown) =>
  invoke(setUp('Intl'), 'getCanonicalLocales', toLocales(locales)),
);
add('supportedValuesOf', (key: unknown) => invoke(setUp('Intl'), 'supportedValuesOf', String(key)));
add(Symbol.toStringTag, 'Intl');

type Method = (this: never, ...args: never[]) => unknown;

function ofDate(method: string): Method {
  return function (this: Date, locales?: unknown, options?: unknown) {
    return invoke(setUp('Date', locales, options), method, Date.prototype.getTime.call(this));
  };
}

function ofString(method: string): Method {
  return function (this: string, locales?: unknown) {
    return invoke(setUp('String', locales), method, String(this));
  };
}

function formatNumber(this: number | bigint, locales?: unknown, options?: unknown): string {
  return invoke(setUp('NumberFormat', locales, options), 'format', this.valueOf());
}

const plainCollator: Setup = setUp('Collator');

/** The built-ins' own methods, by class and name. */
export const methods: Record<string, Method> = {
  'Number.toLocaleString': formatNumber,
  'BigInt.toLocaleString': formatNumber,
  'Date.toLocaleString': ofDate('toLocaleString'),
  'Date.toLocaleDateString': ofDate('toLocaleDateString'),
  'Date.toLocaleTimeString': ofDate('toLocaleTimeString'),
  'String.toLocaleLowerCase': ofString('toLocaleLowerCase'),
  'String.toLocaleUpperCase': ofString('toLocaleUpperCase'),
  'String.localeCompare'(this: string, other: unknown, locales?: unknown, options?: unknown) {
    const plain = locales === undefined && options === undefined;
    return compareWith(
      plain ? plainCollator : setUp('Collator', locales, options),
      String(this),
      String(other),
    );
  },
};
