// What the editor needs of a log besides its text: objects to expand, requests to replay, open streams.
import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const SECRET = 'wild "thyme"\nand sage';

/** Each value as `path = text`. */
function outline(values) {
  const pathOf = ({ parent, key }) =>
    parent === undefined ? '' : `${pathOf(values[parent])}.${key}`;
  return values.map((value) => `${pathOf(value)} = ${value.text}`);
}

test('logged objects are laid out past the depth of their text, masked and within bounds', async () => {
  const app = await server.deploy(
    handler(`
      class Vault { pin = 1234; [Symbol.for('nodejs.util.inspect.custom')]() { return 'Vault <shut>'; } }
      const plant = { a: { b: { c: { d: [-0, 1n, , env.HERB] } } }, get wet() { throw 1; } };
      Object.assign(plant, { self: plant, vault: new Vault(), at: new Date(0), [env.HERB]: null });
      console.log('plant', plant, new Map([['k', new Set([true])]]), new Headers({ a: '1' }));

      console.log({ long: 'x'.repeat(1990) + env.HERB + 'y'.repeat(50_000) });
      let wide = [];
      for (let level = 0; level < 40; level++) wide = { a: wide, b: wide, c: wide };
      console.log(wide, new Array(1e9));
      console.log({ a: { b: { c: [new Proxy({}, { ownKeys() { throw 1; } })] } } }, 'trap');
      console.log('text', 1, {}, new Error('dry'));
      return new Response();`),
    { HERB: SECRET },
  );
  expect((await app.get()).status).toBe(200);
  const [plant, long, wide, trap, plain] = await app.events('log');

  expect(plant.message).toContain('a: { b: { c: [Object] } }');
  expect(outline(plant.values)).toEqual([
    ' = Object',
    ' = Map(1)',
    ' = Headers',
    '.a = Object',
    '.wet = [Getter]',
    '.self = [Circular]',
    '.vault = Vault <shut>',
    '.at = 1970-01-01T00:00:00.000Z',
    '.[secret] = null',
    '."k" = Set(1)',
    '.a = "1"',
    '.a.b = Object',
    '."k".0 = true',
    '.a.b.c = Object',
    '.a.b.c.d = Array(4)',
    '.a.b.c.d.0 = -0',
    '.a.b.c.d.1 = 1n',
    '.a.b.c.d.2 = <empty>',
    '.a.b.c.d.3 = "[secret]"',
  ]);
  expect(long.values[1].text).toMatch(/^"x{1990}\[secret\]y+…$/);
  expect(wide.values[1]).toEqual({ text: 'Array(1000000000)', size: 1e9 });
  expect(wide.values.filter(({ parent }) => parent === 1)).toHaveLength(100);
  expect(wide.values.length).toBeLessThanOrEqual(400);
  expect(trap.message).toMatch(/trap$/);
  expect([trap.values, plain.values]).toEqual([undefined, undefined]);
});

test('a request is kept for replay without its credentials, and the program gets all of it', async () => {
  const app = await server.deploy(
    handler(`return new Response(request.headers.get('cookie') + await request.text())`),
  );
  const headers = { cookie: 'sid=hunter2;', 'x-note': 'dry' };
  const body = 'user=fern&password=hunter2';
  expect((await app.get('/in', { method: 'POST', headers, body })).text).toBe(
    `sid=hunter2;${body}`,
  );
  await app.get('/', { method: 'PUT', headers: { 'transfer-encoding': 'chunked' }, body: 'moss' });
  await app.get('/', { method: 'PUT', body: 'x'.repeat(200_000) });
  await app.owner('/requests', { json: { method: 'POST', path: '/', body: 'sage' } });
  await expect
    .poll(async () => (await app.events('request')).map(({ replay }) => replay))
    .toEqual([
      {
        headers: [['x-note', 'dry']],
        body: 'user=fern&password=%5Bnot%20kept%5D',
        omitted: ['the field password', 'the header cookie'],
      },
      { headers: [], body: 'moss', omitted: [] },
      { headers: [], omitted: ['the body, which is over 16384 bytes'] },
      { headers: [], body: 'sage', omitted: [] },
    ]);
});

test('an event stream is in the log while it is open', async () => {
  const app = await server.deploy(
    handler(`const body = new ReadableStream({ pull: () => sleep(20_000) });
      return new Response(body, { headers: { 'content-type': 'text/event-stream' } });`),
  );
  const { request } = app.open('/feed?a');
  request.end();
  await expect
    .poll(() => app.events())
    .toMatchObject([
      {
        message: 'Event stream /feed?a opened',
        stream: { method: 'GET', path: '/feed?a', status: 200 },
      },
    ]);
  request.destroy();
});
