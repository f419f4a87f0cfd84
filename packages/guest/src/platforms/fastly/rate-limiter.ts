import { NOT_VARIED } from '@cloche/runtime/abi/cache-items';
import {
  COUNT_DURATIONS,
  MAX_COUNT,
  MAX_PENALTY_MINUTES,
  RATE_WINDOWS,
  counterSpace,
  penaltySpace,
} from '@cloche/runtime/abi/rate-limits';
import { callBlocking, requireRequest, toText, tooFewArguments } from '../../engine-api.ts';
import { defineInterface } from './interfaces.ts';
import { toAmount, toChoice } from './values.ts';

function toMinutes(given: unknown): number {
  const minutes = Math.trunc(Number(given));
  if (minutes >= 1 && minutes <= MAX_PENALTY_MINUTES) return minutes;
  throw new TypeError(
    `timeToLive must be from 1 to ${MAX_PENALTY_MINUTES} minutes, not ${String(given)}`,
  );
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
    this.#space = counterSpace(toText(name));
  }

  increment(entry: unknown, delta: unknown): void {
    tally(this, entry, delta, 0);
  }

  lookupRate(entry: unknown, window: unknown): number {
    const seconds = toChoice('window', window, RATE_WINDOWS);
    return Math.floor(tally(this, entry, 0, seconds) / seconds);
  }

  lookupCount(entry: unknown, duration: unknown): number {
    return tally(this, toText(entry), 0, toChoice('duration', duration, COUNT_DURATIONS));
  }
}

export class PenaltyBox {
  #space: string;

  constructor(name: unknown) {
    requireRequest('PenaltyBox');
    if (arguments.length < 1) throw tooFewArguments('PenaltyBox', 1);
    this.#space = penaltySpace(toText(name));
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
    const seconds = toChoice('window', window, RATE_WINDOWS);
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
