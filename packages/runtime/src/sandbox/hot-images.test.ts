import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HotImages } from './hot-images.ts';
import { chooseResetPath, linuxOfThisThread } from './reset/reset-path.ts';

const MiB = 2 ** 20;
const isAvailable = chooseResetPath().path === 'dirty-pages';
const snapshotOf = (changed: number, memory: number) => ({
  memoryBytes: memory * MiB,
  ranges: Uint32Array.of(0, changed * MiB),
  changes: new Uint8Array(changed * MiB),
});
let hot, retired;

beforeEach(() => {
  vi.useFakeTimers();
  retired = [];
  const base = { bytes: Buffer.alloc(MiB), linux: isAvailable ? linuxOfThisThread() : undefined };
  hot = new HotImages(base, (image) => retired.push(image));
});
afterEach(() => vi.useRealTimers());

function eachSecond(snapshot, seconds: number) {
  return Array.from({ length: seconds }, () => (vi.advanceTimersByTime(1000), hot.use(snapshot)));
}

test('at one request a second, a large snapshot gets an image and keeps it, and a small one gets none', () => {
  const images = eachSecond(snapshotOf(4, 16), 30);
  expect(images.map(Boolean)).toEqual(images.map((_, second) => isAvailable && second >= 3));
  expect(retired).toEqual([]);
  expect(eachSecond(snapshotOf(0.25, 16), 100).filter(Boolean)).toEqual([]);
  expect(retired.length).toBe(Number(isAvailable));
});

test('a busy program takes the room of one that is only large', () => {
  const slow = eachSecond(snapshotOf(30, 60), 2).at(-1);
  const busy = snapshotOf(0.25, 16);
  const image = Array.from({ length: 64 }, () => hot.use(busy)).at(-1);
  expect([Boolean(image), retired[0] === slow]).toEqual([isAvailable, true]);
});
