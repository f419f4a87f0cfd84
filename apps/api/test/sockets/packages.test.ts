import { afterAll, expect, test } from 'vitest';
import { startRegistry } from '../support/registry.ts';
import { sharedServer } from '../support/server.ts';
import { connect, startEcho } from '../support/sockets.ts';

const [registry, echo] = [await startRegistry(), await startEcho()];
afterAll(() => (registry.close(), echo.close()));
const server = sharedServer(() => ({
  WORKERS: 1,
  NPM_REGISTRY: registry.url,
  EGRESS_ALLOW: echo.host,
}));
// Cloche replaces the package's entries, so only their names matter.
const exports = { browser: './browser.js', import: './wrapper.mjs', require: './index.js' };
registry.publish({ name: 'ws', exports }, { 'browser.js': '', 'wrapper.mjs': '', 'index.js': '' });

test("with no version named, importing one of Hono's adapters gets the last Hono that has them", async () => {
  const adapters = { './cloudflare-workers': './adapter.js' };
  registry.publish(
    { name: 'hono', version: '4.0.0', exports: adapters },
    { 'adapter.js': 'exports.upgradeWebSocket = "from 4";' },
  );
  const app = await server.deploy(`import { upgradeWebSocket } from 'hono/cloudflare-workers';
    export default () => new Response(upgradeWebSocket);`);
  expect((await app.get()).text).toBe('from 4');
});

test('a WebSocketServer on a port echoes, and says why it cannot broadcast', async () => {
  const app = await server.deploy({
    'index.js': `import WebSocket, { WebSocketServer } from 'ws';
      const sockets = new WebSocketServer({ port: 8080, path: '/live' });
      sockets.on('connection', (socket, request) => {
        socket.send(request.url + ' ' + socket.protocol);
        socket.on('message', (data, binary) => sockets.clients.forEach((each) => {
          if (each.readyState === WebSocket.OPEN) each.send(data, { binary });
        }));
        socket.on('close', (code, reason) => console.log(code, reason.toString()));
      });`,
  });
  const { socket, next, ask } = await connect(server, app, '/live?a', { protocols: ['x', 'y'] });
  expect([await next(), await ask('é'), await ask(Buffer.from([1]))]).toEqual([
    '/live?a x',
    'é',
    [1],
  ]);
  socket.close(4000, 'bye');
  await expect.poll(app.lines).toContain('4000 bye');
  expect(await app.lines()).toContainEqual(expect.stringContaining('BroadcastChannel'));
  expect([(await connect(server, app, '/other')).status, (await app.get()).status]).toEqual([
    400, 426,
  ]);
});

test("a server's upgrade listener can refuse or accept, and ws is a client too", async () => {
  const app = await server.deploy({
    'server.js': `const WebSocket = require('ws');
      const server = require('http').createServer((request, response) => response.end('page'));
      const sockets = new WebSocket.Server({ noServer: true });
      server.on('upgrade', (request, socket, head) => {
        if (!request.headers.cookie) {
          socket.write('HTTP/1.1 401 Unauthorized\\r\\n\\r\\n');
          return socket.destroy();
        }
        sockets.handleUpgrade(request, socket, head, (visitor) => {
          const origin = new WebSocket('ws://${echo.host}', { headers: { 'x-from': 'proxy' } });
          origin.onmessage = ({ data }) => visitor.send(data);
          visitor.on('message', (data) => origin.send(String(data).toUpperCase()));
        });
      });
      server.listen(3000);`,
  });
  expect([(await app.get()).text, (await connect(server, app)).status]).toEqual(['page', 401]);
  const { next, ask } = await connect(server, app, '/', { headers: { cookie: 'a=1' } });
  expect([await next(), await ask('abc')]).toEqual(['hello', 'ABC']);
  expect(echo.seen[0].request.headers['x-from']).toBe('proxy');
});
