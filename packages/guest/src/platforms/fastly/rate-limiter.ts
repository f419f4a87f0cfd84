// Counts and penalties are entries of the deployment's cache, so they share its bound.
import { callBlocking, requireRequest, toText, tooFewArguments } from '../../engine-api.ts';
import { NOT_VARIED } from '../../extras/cache/calls.ts';
import { defineInterface } from './interfaces.ts';
import { toAmount, toChoice } from './values.ts';

const WINDOWS = [1, 10, 60];
const DURATIONS = [10, 20, 30, 40, 50, 60];
const MAX_COUNT = 2 ** 32 - 1;

function toMinutes(given: unknown): number {
  const minutes = Math.trunc(Number(given));
  if (minutes >= 1 && minutes <= 60) return minutes;
  throw new TypeError(`timeToLive must be from 1 to 60 minutes, not ${String(given)}`);
}

let tally: (counter: RateCounter, entry: unknown, delta: unknown, seconds: number) => number;

export class RateCounter {
  #space: string;

  static {
    tally = (counter, entry, delta, seconds) => {
      const by = Math.trunc(toAmount('delta', delta, MAX_COUNT));
      return callBlocking('cache.tally', { space: counter.#space, key: toText(entry), by, seconds })
        .value;
    };
  }

  constructor(name: unknown) {
    requireRequest('RateCounter');
    if (arguments.length < 1) throw tooFewArguments('RateCounter', 1);
    this.#space = `rate ${toText(name)}`;
  }

  increment(entry: unknown, delta: unknown): void {
    tally(this, entry, delta, 0);
  }

  lookupRate(entry: unknown, window: unknown): number {
    const seconds = toChoice('window', window, WINDOWS);
    return Math.floor(tally(this, entry, 0, seconds) / seconds);
  }

  lookupCount(entry: unknown, duration: unknown): number {
    return tally(this, toText(entry), 0, toChoice('duration', duration, DURATIONS));
  }
}

export class PenaltyBox {
  #space: string;

  constructor(name: unknown) {
    requireRequest('PenaltyBox');
    if (arguments.length < 1) throw tooFewArguments('PenaltyBox', 1);
    this.#space = `penalty ${toText(name)}`;
  }

  add(entry: unknown, timeToLive: unknown): void {
    const maxAge = toMinutes(timeToLive) * 60_000;
    callBlocking('cache.insert', { ...NOT_VARIED, space: this.#space, key: toText(entry), maxAge });
  }

  has(entry: unknown): boolean {
    const address = { space: this.#space, key: toText(entry), headers: [], claim: false };
    return callBlocking('cache.lookup', address).value.item !== undefined;
  }
}

export class EdgeRateLimiter {
  #counter: RateCounter;
  #box: PenaltyBox;

  constructor(counter: unknown, box: unknown) {
    if (!(counter instanceof RateCounter && box instanceof PenaltyBox))
      throw new TypeError('An EdgeRateLimiter takes a RateCounter and a PenaltyBox');
    this.#counter = counter;
    this.#box = box;
  }

  checkRate(
    entry: unknown,
    delta: unknown,
    window: unknown,
    limit: unknown,
    timeToLive: unknown,
  ): boolean {
    const seconds = toChoice('window', window, WINDOWS);
    const [most, minutes] = [toAmount('limit', limit, MAX_COUNT) * seconds, toMinutes(timeToLive)];
    const count = tally(this.#counter, entry, delta, seconds);
    if (this.#box.has(entry)) return true;
    if (count > most) this.#box.add(entry, minutes);
    return count > most;
  }
}

defineInterface('RateCounter', RateCounter, {
  members: { increment: 2, lookupRate: 2, lookupCount: 2 },
});
defineInterface('PenaltyBox', PenaltyBox, { members: { add: 2, has: 1 } });
defineInterface('EdgeRateLimiter', EdgeRateLimiter, { members: { checkRate: 5 } });
