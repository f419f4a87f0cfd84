import { NOT_VARIED } from '../../../abi/cache-items.ts';
import {
  COUNT_DURATIONS,
  MAX_COUNT,
  MAX_PENALTY_MINUTES,
  RATE_WINDOWS,
  counterSpace,
  penaltySpace,
} from '../../../abi/rate-limits.ts';
import type { Routine } from '../core/async-item.ts';
import type { Context } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';
import { callStore } from '../stores/store-calls.ts';

/** The name of a counter or a box, and an entry in it, each as a pointer and a length. */
type Texts = [name: number, nameLength: number, entry: number, entryLength: number];
type Place = { space: string; key: string };

function toPlace(
  { memory }: Context,
  toSpace: (name: string) => string,
  texts: [...Texts, ...number[]],
): Place {
  return { space: toSpace(memory.text(texts[0], texts[1])), key: memory.text(texts[2], texts[3]) };
}

function oneOf(choices: number[], given: number): number {
  return choices.includes(given) ? given : fail('inval');
}

function* tally(context: Context, place: Place, by: number, seconds: number): Routine<number> {
  return (yield* callStore(context, 'cache.tally', { ...place, by, seconds })).value;
}

function* isPenalized(context: Context, place: Place): Routine<boolean> {
  const { value } = yield* callStore(context, 'cache.lookup', {
    ...place,
    headers: [],
    claim: false,
  });
  return value.item !== undefined;
}

/** For whole minutes, and at least one. */
function* penalize(context: Context, place: Place, seconds: number): Routine {
  const minutes = Math.max(1, Math.min(MAX_PENALTY_MINUTES, Math.floor(seconds / 60)));
  yield* callStore(context, 'cache.insert', { ...NOT_VARIED, ...place, maxAge: minutes * 60_000 });
}

export const erl: Hostcalls<'fastly_erl'> = {
  *check_rate(
    context,
    name: number,
    nameLength: number,
    entry: number,
    entryLength: number,
    delta: number,
    window: number,
    limit: number,
    boxName: number,
    boxNameLength: number,
    ttl: number,
    cell: number,
  ) {
    const counter = toPlace(context, counterSpace, [name, nameLength, entry, entryLength]);
    const box = toPlace(context, penaltySpace, [boxName, boxNameLength, entry, entryLength]);
    const isOver =
      (yield* tally(context, counter, delta, oneOf(RATE_WINDOWS, window))) > limit * window;
    const wasPenalized = yield* isPenalized(context, box);
    if (isOver && !wasPenalized) yield* penalize(context, box, ttl);
    context.memory.setU32(cell, isOver || wasPenalized);
  },
  *ratecounter_increment(context, ...args: [...Texts, number]) {
    const delta = args[4];
    yield* tally(context, toPlace(context, counterSpace, args), delta, 0);
  },
  *ratecounter_lookup_rate(context, ...args: [...Texts, number, number]) {
    const [window, cell] = [args[4], args[5]];
    const place = toPlace(context, counterSpace, args);
    const count = yield* tally(context, place, 0, oneOf(RATE_WINDOWS, window));
    context.memory.setU32(cell, Math.min(MAX_COUNT, Math.floor(count / window)));
  },
  *ratecounter_lookup_count(context, ...args: [...Texts, number, number]) {
    const [duration, cell] = [args[4], args[5]];
    const place = toPlace(context, counterSpace, args);
    const count = yield* tally(context, place, 0, oneOf(COUNT_DURATIONS, duration));
    context.memory.setU32(cell, Math.min(MAX_COUNT, count));
  },
  *penaltybox_add(context, ...args: [...Texts, number]) {
    const ttl = args[4];
    yield* penalize(context, toPlace(context, penaltySpace, args), ttl);
  },
  *penaltybox_has(context, ...args: [...Texts, number]) {
    const cell = args[4];
    const place = toPlace(context, penaltySpace, args);
    context.memory.setU32(cell, yield* isPenalized(context, place));
  },
};
