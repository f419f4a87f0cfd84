import { expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { pooledServer } from '../support/server.ts';
import { REPL, connect } from '../support/sockets.ts';

const server = pooledServer();

const PAIR = 'const { 0: client, 1: socket } = new WebSocketPair();';
const UPGRADE = 'new Response(null, { status: 101, webSocket: client })';

test('a pair carries text and bytes, with the headers of its response, and the log is live', async () => {
  const app = await server.deploy({
    'assets/index.html': 'page',
    'src/index.ts': handler(`${PAIR}
      socket.accept();
      socket.send('first');
      socket.onmessage = ({ data }) => {
        if (data === 'blob') socket.send(new Blob([new Uint8Array([7, 8])]));
        socket.send(data);
      };
      socket.onclose = async ({ code, reason, wasClean }) => {
        await env.KV.put('closed', 'yes');
        console.log(code, reason, wasClean, socket.readyState, socket.protocol);
      };
      const headers = [['set-cookie', 'a=1'], ['set-cookie', 'b=\\xe9'], ['sec-websocket-protocol', 'two'], ['x-cloche-error', 'no']];
      return new Response(null, { status: 101, webSocket: client, headers });`),
  });
  const { socket, headers, next, ask } = await connect(server, app, '/?room=1', {
    protocols: ['one', 'two'],
  });
  expect(socket.protocol).toBe('two');
  expect(headers['set-cookie']).toEqual(['a=1', 'b=é']);
  expect(headers).toHaveProperty('x-cloche-request-id');
  expect(headers).not.toHaveProperty('x-cloche-error');
  expect(await next()).toBe('first');
  for (const text of ['', '\uFEFFé😀', 'x'.repeat(300_000)]) expect(await ask(text)).toBe(text);
  expect(await ask(new Uint8Array([0, 255]))).toEqual([0, 255]);
  expect(await ask(new Uint8Array())).toEqual([]);
  expect([await ask('blob'), await next()]).toEqual([[7, 8], 'blob']);
  expect(await app.lines()).toEqual(['WebSocket /?room=1 opened']);

  for (let n = 0; n < 300; n++) socket.send(String(n));
  for (let n = 0; n < 300; n++) expect(await next()).toBe(String(n));
  socket.close(4001, 'bye');
  await expect.poll(() => app.events('request')).toMatchObject([{ status: 101 }]);
  expect((await app.lines()).slice(1)).toEqual([
    'WebSocket /?room=1 closed by the client (4001): bye',
    '4001 bye true 3 two',
  ]);
  expect(await app.events('error')).toEqual([]);
});

test('timers, bufferedAmount, binaryType and close behave as in the standard', async () => {
  const app = await server.deploy(REPL);
  const { ask, next, closed } = await connect(server, app);
  const attempt = (code) => ask(`try { ${code} } catch (error) { return error.name }`);
  expect(await attempt('socket.close(999)')).toBe('"InvalidAccessError"');
  expect(await attempt(`socket.close(1000, 'é'.repeat(62))`)).toBe('"SyntaxError"');
  expect(await ask(`socket.binaryType = 'other'; return socket.binaryType`)).toBe('"arraybuffer"');
  expect(await ask(`socket.send('éé'); return socket.bufferedAmount >= 4`)).toBe('éé');
  expect(await next()).toBe('true');
  expect(await ask('while (socket.bufferedAmount) await sleep(1); return 0')).toBe('0');
  const reused = 'const bytes = Buffer.from([1]); socket.send("a"); socket.send(bytes); bytes[0]++';
  expect([await ask(reused), await next()]).toEqual(['a', [1]]);
  const ticks = `let n = 0; setInterval(() => ++n < 3 ? socket.send(n) : socket.close(1008, 'enough'), 5)`;
  expect([await ask(ticks), await next()]).toEqual(['1', '2']);
  expect(await closed).toEqual({ code: 1008, reason: 'enough' });
  await expect.poll(() => app.events('request')).toHaveLength(1);
  expect(await app.lines()).toContain('WebSocket / closed by the program (1008): enough');
});

test('a handshake gets an ordinary answer, and mistakes get a reason', async () => {
  const app = await server.deploy(
    handler(`${PAIR}
      if (url.pathname === '/no') return new Response('x'.repeat(3e6), { status: 401 });
      if (url.pathname === '/wrong-end') client.accept();
      else if (url.pathname !== '/deaf') socket.accept();
      socket.onmessage = () => { throw new Error('boom'); };
      return ${UPGRADE};`),
  );
  const refused = await connect(server, app, '/no');
  expect([refused.status, refused.text.length]).toEqual([401, 3e6]);
  expect((await connect(server, app, '/wrong-end')).text).toContain('answer with the other');
  expect(await app.get('/', { headers: { upgrade: 'websocket' } })).toMatchObject({
    status: 400,
    text: expect.stringContaining('not a WebSocket handshake'),
  });
  expect(await (await connect(server, app, '/deaf')).closed).toEqual({
    code: 1011,
    reason: expect.stringContaining('accept() was never called'),
  });
  expect((await connect(server, { url: 'http://elsewhere.test' })).status).toBe(404);

  const thrower = await connect(server, app);
  thrower.socket.send('');
  expect((await thrower.closed).code).toBe(1011);
  expect((await app.events('error')).at(-1).message).toBe('Error: boom');

  const garbled = await connect(server, app);
  garbled.socket.send(Buffer.from([0xff]), { binary: false });
  expect((await garbled.closed).code).toBe(1007);
});

test('Deno.upgradeWebSocket opens, and tells of a lost connection', async () => {
  const app = await server.deploy({
    'deno.json': '{}',
    'main.ts': `Deno.serve((request) => {
      const { socket, response } = Deno.upgradeWebSocket(request, { protocol: 'chat' });
      const before = socket.readyState;
      socket.onopen = () => socket.send([before, socket.readyState, socket.protocol].join());
      socket.onerror = (event) => console.log(event.message);
      socket.onclose = (event) => console.log(event.code, event.wasClean);
      return response;
    });`,
  });
  const { socket, next } = await connect(server, app, '/', { protocols: ['chat'] });
  expect(await next()).toBe('0,1,chat');
  socket.terminate();
  await expect
    .poll(async () => (await app.lines()).slice(1))
    .toEqual(['WebSocket / lost its connection (1006)', 'The connection was lost', '1006 false']);
});

test("a socket passes through Hono's middleware", async () => {
  const app = await server.deploy(`import { Hono } from 'hono';
    import { cors } from 'hono/cors';
    const app = new Hono().use(cors());
    app.use(async (c, next) => { await next(); c.header('x-late', 'yes'); });
    export default app.get('/ws', () => { ${PAIR}
      socket.accept();
      socket.onmessage = ({ data }) => socket.send('got ' + data);
      return ${UPGRADE};
    });`);
  const { ask, headers } = await connect(server, app, '/ws');
  expect([await ask('a'), headers['x-late']]).toEqual(['got a', 'yes']);
});

test('both ends of a pair can stay in the program', async () => {
  const seen = await server.evaluate(`${PAIR}
    socket.accept();
    socket.send('early');
    client.accept();
    const seen = [];
    client.onmessage = ({ data }) => { seen.push(data); client.close(4000); };
    seen.push(await new Promise((resolve) => (socket.onclose = ({ code }) => resolve(code))));
    return seen;`);
  expect(seen).toEqual(['early', 4000]);
});
