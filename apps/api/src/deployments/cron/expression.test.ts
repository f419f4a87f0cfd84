import { Cron } from 'croner';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CronExpression } from './expression.ts';

const YEAR_MS = 365 * 86_400_000;
/** A Friday. */
const START = Date.UTC(2027, 0, 1);

test.each([
  ['*/20 * * * *', '01-01T00:20 01-01T00:40'],
  ['5/30 22-1 * * *', '01-01T00:05 01-01T00:35'],
  ['50-10/15 3 * * *', '01-01T03:05 01-01T03:50'],
  ['0 0 * * 1', '01-03T00:00 01-10T00:00'],
  ['0 17 * * mon-fri', '01-01T17:00 01-04T17:00'],
  ['0 0 * * L', '01-02T00:00 01-09T00:00'],
  ['0 0 * * 6L', '01-29T00:00 02-26T00:00'],
  ['0 0 * * MON#2', '01-11T00:00 02-08T00:00'],
  ['0 0 L * *', '01-31T00:00 02-28T00:00'],
  ['0 0 L-2 * *', '01-29T00:00 02-26T00:00'],
  ['0 0 L-29 * *', '01-02T00:00 03-02T00:00'],
  ['0 0 LW * *', '01-29T00:00 02-26T00:00'],
  ['0 0 3W * *', '01-04T00:00 02-03T00:00'],
  ['0 0 5 * SUN', '01-03T00:00 01-05T00:00'],
  [' 0  0 1 dec-feb * ', '02-01T00:00 12-01T00:00'],
])('%s is next due at %s', (text, expected) => {
  const cron = new CronExpression(text);
  const first = cron.first(START + 1, START + YEAR_MS);
  const runs = [first, cron.first(first + 1, START + YEAR_MS)];
  expect(runs.map((time) => new Date(time).toISOString().slice(5, 16)).join(' ')).toBe(expected);
  expect(cron.last(START + 1, runs[1] - 1)).toBe(first);
});

test('a day that never comes has no run', () => {
  expect(new CronExpression('0 0 31 2 *').first(START, START + YEAR_MS)).toBeUndefined();
});

test.each([
  ['* * * * * *', 'five fields'],
  ['@daily', 'five fields'],
  ['60 * * * *', 'minute: 60'],
  ['*/0 * * * *', 'stepping'],
  ['0 0 32 * *', 'day'],
  ['0 0 * 13 *', 'month'],
  ['0 0 * * 0', 'Write SUN'],
  ['0 0 * * 8', 'dayOfWeek'],
])('%s is refused', (text, message) => {
  expect(() => new CronExpression(text)).toThrow(message);
});

test("searching day by day finds what the library's own search does", () => {
  const field = (...values) => fc.constantFrom('*', '*/3', '2', '1,5', '2-6', ...values);
  const fields = fc.tuple(field(), field(), field('L', '15W'), field('JUL'), field('3L', '2#3'));
  return fc.assert(
    fc.property(fields, fc.integer({ min: START, max: START + YEAR_MS }), (parts, now) => {
      const text = parts.join(' ');
      const library = new Cron(text, { utcOffset: 0, alternativeWeekdays: true });
      expect(new CronExpression(text).first(now + 1, now + 2 * YEAR_MS)).toBe(
        library.nextRun(new Date(now)).getTime(),
      );
    }),
    { numRuns: 100 },
  );
});
