import { Service, invoke, setupOf } from './service.ts';

type Convert = (...args: unknown[]) => unknown[];

/** Text stays text, so that a decimal string keeps all its digits. */
const toNumerics: Convert = (...args) =>
  args.map((value) => (Object(value) === value ? (value as object).valueOf() : value));
const toTimes: Convert = (first = Date.now(), ...rest) =>
  [first, ...rest].map((value) => (value === undefined ? value : Number(value)));
const toList: Convert = (items = []) => [[...(items as Iterable<unknown>)]];
const asGiven: Convert = (...args) => args;

/** Methods that the host carries out. A `bound` one can be passed around without its formatter. */
function forward(
  type: { prototype: Service },
  convert: Convert,
  methods: string[],
  bound?: string,
): void {
  for (const name of methods) {
    function method(this: Service, ...args: unknown[]): unknown {
      return invoke(setupOf(this), name, ...convert(...args.slice(0, 2)));
    }
    Object.defineProperty(type.prototype, name, {
      value: method,
      writable: true,
      configurable: true,
    });
  }
  if (!bound) return;
  const functions = new WeakMap<Service, unknown>();
  Object.defineProperty(type.prototype, bound, {
    configurable: true,
    get(this: Service): unknown {
      if (!functions.has(this))
        functions.set(this, (value: unknown) => invoke(setupOf(this), bound, ...convert(value)));
      return functions.get(this);
    },
  });
}

function service(name: string): new (locales?: unknown, options?: unknown) => Service {
  return class extends Service {
    constructor(locales?: unknown, options?: unknown) {
      super(name, locales, options);
    }
  };
}

export const NumberFormat = service('NumberFormat');
export const DateTimeFormat = service('DateTimeFormat');
export const PluralRules = service('PluralRules');
export const RelativeTimeFormat = service('RelativeTimeFormat');
export const ListFormat = service('ListFormat');
export const DisplayNames = service('DisplayNames');
export const DurationFormat = service('DurationFormat');

const WITH_RANGES = ['formatToParts', 'formatRange', 'formatRangeToParts'];

forward(NumberFormat, toNumerics, WITH_RANGES, 'format');
forward(DateTimeFormat, toTimes, WITH_RANGES, 'format');
forward(PluralRules, toNumerics, ['select', 'selectRange']);
forward(RelativeTimeFormat, toNumerics, ['format', 'formatToParts']);
forward(ListFormat, toList, ['format', 'formatToParts']);
forward(DisplayNames, asGiven, ['of']);
forward(DurationFormat, asGiven, ['format', 'formatToParts']);
