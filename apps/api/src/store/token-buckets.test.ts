import { expect, test } from 'vitest';
import { TokenBuckets } from './token-buckets.ts';

test('a bucket gives its burst, then its rate, and never saves up more', async () => {
  let now = 123.456;
  const buckets = new TokenBuckets(() => now);
  const drain = async () => {
    let taken = 0;
    while (!(await buckets.take([{ key: 'a', perSecond: 30, burst: 150 }]))) taken++;
    return taken;
  };
  const taken = [];
  for (const wait of [0, 1000, 10, 60_000]) {
    now += wait;
    taken.push(await drain());
  }
  expect(taken).toEqual([150, 30, 0, 150]);
});

test('a refusal takes from no bucket, and tells which one and for how long', async () => {
  const buckets = new TokenBuckets(() => 0);
  const [a, b] = ['a', 'b'].map((key) => ({ key, perSecond: 2, burst: 1 }));
  await buckets.take([b]);
  expect([await buckets.take([a, b]), await buckets.take([a])]).toEqual([
    { index: 1, waitSeconds: 0.5 },
    null,
  ]);
});
