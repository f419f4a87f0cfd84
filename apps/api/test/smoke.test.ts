// The one test with a real server that runs with the unit tests.
import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { ownServer } from './support/server.ts';

test('a server starts, deploys a project and serves it', async () => {
  const server = await ownServer();
  const app = await server.deploy(
    {
      'src/index.ts': handler(
        `console.log('visited'); return Response.json([env.NAME, await env.KV.increment('visits')])`,
      ),
      'assets/a.txt': 'asset',
    },
    { NAME: 'fern' },
  );
  expect((await app.get()).json).toEqual(['fern', 1]);
  expect((await app.get('/a.txt')).text).toBe('asset');
  expect(await app.lines()).toEqual(['visited']);
});
