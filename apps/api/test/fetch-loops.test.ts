import { beforeAll, expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { ownServer, pooledServer } from './support/server.ts';

const server = pooledServer({
  WORKERS: 1,
  INSTANCE_MEMORY_MB: 4096,
  LIMIT_FETCHES_PER_SECOND: 1000,
  LIMIT_FETCHES_PER_HOST_PER_SECOND: 1000,
});
const PROGRAM = handler(`const n = Number(url.searchParams.get('n') ?? request.headers.get('n'));
  switch (url.pathname) {
    case '/same': return fetch(request);
    case '/longer': return fetch(new URL('?n=' + (n + 1), url));
    case '/other': return fetch(url.searchParams.get('to') + '/other?to=' + url.origin);
    case '/countdown': return n > 0 ? fetch(url, { headers: { n: n - 1 } }) : new Response('lift-off');
    case '/branch': return new Response((await Promise.all([1, 2, 3].map(async () => (await fetch(url)).text()))).sort((a, b) => b.length - a.length)[0]);
    case '/background':
      if (await env.KV.increment('steps') < 20) ctx.waitUntil(sleep(1).then(() => fetch(url)));
      return new Response();
  }`);
let app;
beforeAll(async () => void (app = await server.deploy(PROGRAM)));

test('a program that fetches its own request is told so after 16 steps', async () => {
  expect(await app.get('/same')).toMatchObject({
    status: 500,
    text: expect.stringContaining(
      `fetches itself in a loop: GET ${app.url}/same has called itself 16 times`,
    ),
  });
  expect(await app.events('error')).toMatchObject([
    { stack: expect.stringContaining('src/index.ts:5') },
  ]);
});

test('so is one whose URL keeps changing, and a pair that fetch each other', async () => {
  const other = await server.deploy(PROGRAM);
  expect((await app.get('/longer')).text).toContain('in a loop: 50 requests');
  expect((await app.get(`/other?to=${other.url}`)).text).toContain('in a loop');
});

test('a loop that branches is stopped in all its branches', async () => {
  const branching = await server.deploy(PROGRAM);
  expect((await branching.get('/branch')).text).toContain('fetches itself in a loop');
  // Three fetches each by the visitor's request, by its three, and by 15 repeats.
  expect((await branching.events('request')).length).toBeLessThanOrEqual(1 + 3 * (1 + 3 + 15));
});

test('recursion that ends, and a chain of background steps, are no loops', async () => {
  expect((await app.get('/countdown', { headers: { n: 20 } })).text).toBe('lift-off');
  await app.get('/background');
  await expect.poll(async () => (await app.owner('/kv/steps')).text).toBe('20');
});

test('a loop in the background meets the rate limit, whose message names the loop', async () => {
  const limited = await (await ownServer({ LIMIT_FETCHES_PER_SECOND: 1 })).deploy(PROGRAM);
  await limited.get('/background');
  await expect
    .poll(() => limited.events('error'))
    .toMatchObject([
      { message: expect.stringMatching(/Rate limited.*seems to fetch itself in a loop/) },
    ]);
});
