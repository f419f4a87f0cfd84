import { expect, test } from 'vitest';
import { formatCountdown, formatDuration } from './format.ts';

test('a countdown rounds up and never goes below zero', () => {
  expect([900_000, 59_001, -5, 3_661_000].map(formatCountdown)).toEqual([
    '15:00',
    '1:00',
    '0:00',
    '1:01:01',
  ]);
});

test('a duration changes unit where rounding would carry it over', () => {
  expect([0.42, 9.96, 999.6].map(formatDuration)).toEqual(['0.4 ms', '10 ms', '1.0 s']);
});
