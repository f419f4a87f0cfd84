import { Buffer } from 'node:buffer';
import { viewBytes } from '../../../engine-api.ts';
import type { Callback } from '../arguments.ts';

const MAX_RANDOM_BYTES = 65_536;
const RANDOM_INT_RANGE = 2 ** 48;

/** Node's random functions return their result, or give it to a callback if there is one. */
export function deliver<Value>(value: Value, callback: unknown): Value | undefined {
  if (typeof callback !== 'function') return value;
  queueMicrotask(() => (callback as Callback<Value>)(null, value));
  return undefined;
}

function randomFillSync<Target>(target: Target, offset = 0, size?: number): Target {
  const unit = (target as { BYTES_PER_ELEMENT?: number }).BYTES_PER_ELEMENT ?? 1;
  const bytes = viewBytes(target)?.subarray(
    offset * unit,
    size === undefined ? undefined : (offset + size) * unit,
  );
  if (!bytes) throw new TypeError('Only an ArrayBuffer or a view of one can be filled');
  for (let at = 0; at < bytes.length; at += MAX_RANDOM_BYTES)
    crypto.getRandomValues(bytes.subarray(at, at + MAX_RANDOM_BYTES));
  return target;
}

function numbersIn(args: unknown[]): number[] {
  return args.filter((arg) => typeof arg === 'number');
}

function randomInt(...args: unknown[]): number | undefined {
  const [min = NaN, max = NaN] = [0, ...numbersIn(args)].slice(-2);
  const range = max - min;
  if (
    !Number.isSafeInteger(min) ||
    !Number.isSafeInteger(max) ||
    range < 1 ||
    range >= RANDOM_INT_RANGE
  ) {
    throw new RangeError(`There are no whole numbers to draw from ${min} up to ${max}`);
  }
  // Draws beyond the last whole multiple of the range would favour the low numbers.
  for (;;) {
    const drawn = crypto
      .getRandomValues(new Uint8Array(6))
      .reduce((sum, byte) => sum * 256 + byte, 0);
    if (drawn < RANDOM_INT_RANGE - (RANDOM_INT_RANGE % range))
      return deliver(min + (drawn % range), args.at(-1));
  }
}

function randomBytes(size: number, callback?: unknown): unknown {
  return deliver(randomFillSync(Buffer.alloc(size)), callback);
}

export const RANDOM = {
  randomBytes,
  // Node's older names for it. Signed cookies in Express and Koa are checked with the first.
  pseudoRandomBytes: randomBytes,
  prng: randomBytes,
  rng: randomBytes,
  randomFill: (target: unknown, ...rest: unknown[]): unknown =>
    deliver(randomFillSync(target, ...numbersIn(rest)), rest.at(-1)),
  randomFillSync,
  randomInt,
  randomUUID: (): string => crypto.randomUUID(),
  getRandomValues: crypto.getRandomValues.bind(crypto),
};
