import { expect, test, vi } from 'vitest';
import { handler } from './support/client.ts';
import { AMPLE_CPU, ownServer } from './support/server.ts';

/** Too large to be compiled whole at deploy. */
const PADDING = `globalThis.padding = '${'x'.repeat(300_000)}';`;

test('a program is warmed behind its requests, which see the same state as before', async () => {
  const server = await ownServer(AMPLE_CPU);
  const app = await server.deploy(
    handler(
      `console.log('ran');
      return Response.json([++visits, drawn, /^\\/(\\w+)/.exec(url.pathname)[1], wordy(1)]);`,
      `${PADDING} let visits = 0; const drawn = Math.random();
      function wordy(n) { ${'n = Math.abs(n - 2);'.repeat(3000)} return n; }`,
    ),
  );
  const snapshotBytes = () => server.services.runtime.stats.bytes.snapshots;
  const { json: first } = await app.get('/bean');
  const cold = snapshotBytes();
  await app.get('/bean');
  await vi.waitFor(() => expect(snapshotBytes()).toBeGreaterThan(cold + 50_000), 20_000);

  expect((await app.get('/leek')).json).toEqual([1, first[1], 'leek', 1]);
  await vi.waitFor(async () => expect(await app.events('request')).toHaveLength(3));
  expect(await app.lines()).toEqual(['ran', 'ran', 'ran']);
});
