import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GrownInstances } from './grown-instances.ts';

const [one, two, image] = [{}, {}, {}];
const sized = (megabytes: number) => ({ bytes: megabytes * 2 ** 20 });
let grown, discarded;

beforeEach(() => {
  vi.useFakeTimers();
  discarded = [];
  grown = new GrownInstances((instance) => discarded.push(instance));
});
afterEach(() => vi.useRealTimers());

test('an instance goes only to the program and image that it grew on, one request at a time', () => {
  const instance = sized(30);
  grown.keep(instance, one, image);
  expect([grown.lend(two, image), grown.lend(one, {})]).toEqual([undefined, undefined]);
  expect([grown.lend(one, image), grown.lend(one, image)]).toEqual([instance, undefined]);
});

test('those that are lent count towards the bound, and idle ones make room', () => {
  const [lent, idle, newer, tooLarge, huge] = [30, 20, 25, 40, 65].map(sized);
  grown.keep(lent, one, image);
  grown.lend(one, image);
  grown.keep(idle, two, image);
  grown.keep(huge, two, image);
  expect(discarded).toEqual([huge]);
  grown.keep(newer, two, image);
  expect(discarded).toEqual([huge, idle]);
  grown.keep(tooLarge, two, image);
  expect(grown.lend(two, image)).toBeUndefined();
  grown.discard(lent);
  grown.keep(tooLarge, two, image);
  expect(grown.lend(two, image)).toBe(tooLarge);
});

test('an idle one goes with its program, or after ten seconds', () => {
  const [first, second, lent] = [15, 16, 17].map(sized);
  grown.keep(lent, one, image);
  grown.lend(one, image);
  grown.keep(first, one, image);
  grown.keep(second, two, image);
  grown.retire(one);
  expect(discarded).toEqual([first]);
  vi.advanceTimersByTime(10_000);
  expect(discarded).toEqual([first, second]);
});
