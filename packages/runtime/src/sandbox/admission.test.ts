import { expect, test } from 'vitest';
import { Admission } from './admission.ts';

test('one deployment cannot take everything', () => {
  const admission = new Admission(100);
  const taken = Array.from({ length: 10 }, () => admission.tryTake('greedy', 10)).filter(Boolean);
  expect([taken.length, Boolean(admission.tryTake('modest', 10))]).toEqual([7, true]);
});

test('deployments that wait take turns', async () => {
  const admission = new Admission(10);
  const first = admission.tryTake('a', 10);
  const order = [];
  const all = ['a', 'a', 'a', 'b', 'c', 'b'].map(async (account) => {
    const release = await admission.take(account, 10);
    order.push(account);
    release();
  });
  first();
  await Promise.all(all);
  expect(order.join('')).toBe('abcaba');
});

test('a request that leaves the queue takes nothing', async () => {
  const admission = new Admission(10);
  const release = admission.tryTake('a', 10);
  const leaving = new AbortController();
  const waiting = admission.take('b', 10, leaving.signal);
  leaving.abort();
  await expect(waiting).rejects.toThrow();
  release();
  expect(admission.tryTake('c', 10)).toBeDefined();
});
