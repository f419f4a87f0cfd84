import { invoke, setUp } from './service.ts';

const PARTS = [
  'baseName',
  'calendar',
  'caseFirst',
  'collation',
  'firstDayOfWeek',
  'hourCycle',
  'language',
  'numberingSystem',
  'numeric',
  'region',
  'script',
  'variants',
];
const LOOKUPS = [
  'getCalendars',
  'getCollations',
  'getHourCycles',
  'getNumberingSystems',
  'getTextInfo',
  'getTimeZones',
  'getWeekInfo',
];

export class Locale {
  #tag: string;

  static {
    const define = (name: string, descriptor: PropertyDescriptor): void =>
      void Object.defineProperty(this.prototype, name, { ...descriptor, configurable: true });
    const reader = (name: string): (() => unknown) =>
      function (this: Locale) {
        return this.#read(name);
      };
    for (const name of PARTS) define(name, { get: reader(name) });
    for (const name of LOOKUPS) define(name, { value: reader(name), writable: true });
  }

  constructor(tag: unknown, options?: unknown) {
    if (tag === undefined) throw new TypeError('Intl.Locale needs a language tag');
    this.#tag = invoke(setUp('Locale', [tag], options), 'toString');
  }

  #read(member: string): unknown {
    return invoke(setUp('Locale', this.#tag), member);
  }

  maximize(): Locale {
    return new Locale(this.#read('maximize'));
  }
  minimize(): Locale {
    return new Locale(this.#read('minimize'));
  }
  toString(): string {
    return this.#tag;
  }
}
