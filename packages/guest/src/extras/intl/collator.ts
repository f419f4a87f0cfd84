import { Service, type Setup, invoke, setupOf } from './service.ts';

/** Printable ASCII in the order of Unicode's root collation, where case only breaks ties. */
const ORDER = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';
const RANKS = Array.from({ length: 128 }, (_, code) =>
  ORDER.indexOf(String.fromCharCode(code).toLowerCase()),
);
const NOT_PRINTABLE_ASCII = /[^ -~]/;

function compareAscii(a: string, b: string): number {
  let tie = 0;
  for (let at = 0; at < a.length && at < b.length; at++) {
    const [left, right] = [a.charCodeAt(at), b.charCodeAt(at)];
    if (left === right) continue;
    const order = (RANKS[left] ?? 0) - (RANKS[right] ?? 0);
    if (order !== 0) return Math.sign(order);
    tie ||= right - left;
  }
  return Math.sign(a.length - b.length || tie);
}

function isPlainEnglish({ locales: [locale = 'en'], options }: Setup): boolean {
  return (locale === 'en' || locale === 'en-US') && Object.keys(options).length === 0;
}

/** A sort makes thousands of comparisons, so the commonest kind does not go to the host. */
export function compareWith(setup: Setup, a: string, b: string): number {
  const simple =
    isPlainEnglish(setup) && !NOT_PRINTABLE_ASCII.test(a) && !NOT_PRINTABLE_ASCII.test(b);
  return simple ? compareAscii(a, b) : invoke(setup, 'compare', a, b);
}

export class Collator extends Service {
  #compare = (a: unknown, b: unknown): number => compareWith(setupOf(this), String(a), String(b));

  constructor(locales?: unknown, options?: unknown) {
    super('Collator', locales, options);
  }

  get compare(): (a: unknown, b: unknown) => number {
    return this.#compare;
  }
}
