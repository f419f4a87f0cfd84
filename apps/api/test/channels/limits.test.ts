import { expect, test } from 'vitest';
import { ownServer, pooledServer } from '../support/server.ts';
import { RELAY, openFeed, upTo } from './support.ts';

const server = pooledServer();
/** What a text takes on top of its characters: its quotes, and the length in front. */
const OVERHEAD = 6;

test('a message, a name and the number of names are bounded', async () => {
  expect(
    await server.evaluate(`
      const listen = (name) => Object.assign(new BroadcastChannel(name), { onmessage() {} });
      const post = (bytes) => new BroadcastChannel('x').postMessage('x'.repeat(bytes - ${OVERHEAD}));
      const open = Array.from({ length: 32 }, (_, n) => listen(n));
      const outcomes = [];
      for (const work of [
        () => post(131072), () => post(131073),
        () => new BroadcastChannel('x'.repeat(256)), () => new BroadcastChannel('x'.repeat(257)),
        () => listen(32), () => (open[0].close(), listen(32)), () => listen(1),
      ]) outcomes.push(await attempt(() => (work(), 'ok')));
      return outcomes;`),
  ).toEqual([
    'ok',
    'RangeError: The message is 131073 bytes; the limit is 131072',
    'ok',
    "RangeError: A channel's name has 257 characters; the limit is 256",
    'RangeError: A request can listen on at most 32 channels. Close one first.',
    'ok',
    'ok',
  ]);
});

test('past the rates, messages are dropped, and those concerned are told', async () => {
  const slow = await ownServer({
    LIMIT_CHANNEL_MESSAGES_PER_SECOND: 2,
    LIMIT_CHANNEL_DELIVERIES_PER_SECOND: 3,
  });
  const [posting, fanning] = await Promise.all([slow.deploy(RELAY), slow.deploy(RELAY)]);

  // A burst is five seconds' worth. A slow machine earns a little more on the way.
  const feed = await openFeed(posting);
  expect((await posting.get('/post?count=40&until=messageerror')).text).toBe('posted');
  await expect
    .poll(posting.lines)
    .toEqual(['Event stream /feed opened', expect.stringContaining('MESSAGES_PER_SECOND')]);
  await expect.poll(() => posting.events('request')).toHaveLength(1);
  await expect.poll(() => feed.data.slice(0, 10)).toEqual(upTo(10));
  expect(feed.data.length).toBeLessThan(20);

  const feeds = await Promise.all(upTo(5).map(() => openFeed(fanning)));
  await fanning.get('/post?count=10');
  for (const { data } of feeds) {
    await expect.poll(() => data.at(-1)).toBe('lost');
    expect([data.slice(0, 3), data]).toEqual([upTo(3), feeds[0].data]);
    expect(data.length).toBeLessThan(8);
  }
  expect(await fanning.lines()).toContainEqual(expect.stringContaining('DELIVERIES_PER_SECOND'));
  for (const each of [feed, ...feeds]) each.leave();
});
