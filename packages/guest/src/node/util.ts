import original from 'util/util.js';
import { formatWithOptions, inspect } from '../engine-api.ts';

function isDeepStrictEqual(actual: unknown, expected: unknown): boolean {
  try {
    // Loaded here, since node:assert needs this module.
    (require('node:assert') as { deepStrictEqual(...values: unknown[]): void }).deepStrictEqual(
      actual,
      expected,
    );
    return true;
  } catch {
    return false;
  }
}

const CUSTOM = Symbol.for('nodejs.util.promisify.custom');

/** The package has a symbol of its own, where Node's is one that any module can name. */
function promisify(work: () => void): unknown {
  return (typeof work === 'function' && Reflect.get(work, CUSTOM)) || original.promisify(work);
}

// oxlint-disable-next-line no-control-regex -- it matches terminal escapes
const ESCAPES = /\x1b(?:\[[\d;?]*[ -/]*[@-~]|\][^\x07]*\x07)/g;

export default {
  ...original,
  format: (...values: unknown[]): string => formatWithOptions({}, ...values),
  formatWithOptions,
  inspect,
  promisify: Object.assign(promisify, { custom: CUSTOM }),
  isDeepStrictEqual,
  TextDecoder,
  TextEncoder,
  stripVTControlCharacters: (text: string): string => text.replace(ESCAPES, ''),
  toUSVString: (text: unknown): string => String(text).toWellFormed(),
};
