import { once } from 'node:events';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { RELAY } from './channels/support.ts';
import { guideBlock, startCaddy } from './support/caddy.ts';
import { handler } from './support/client.ts';
import { ownServer } from './support/server.ts';
import { REPL } from './support/sockets.ts';
import { HAS_CADDY } from './support/tools.ts';

test.runIf(HAS_CADDY)(
  "the guide's Caddyfile and settings serve the editor, deployments, feeds and log sockets",
  async () => {
    const settings = Object.fromEntries(
      [...guideBlock('dotenv').matchAll(/^CLOCHE_(\w+_URL|TRUST_PROXY)=(.*)$/gm)].map((found) =>
        found.slice(1),
      ),
    );
    const server = await ownServer(settings);
    const { port, ca, stop } = await startCaddy(
      server.port,
      settings.PUBLIC_URL,
      settings.APPS_URL,
    );
    onTestFinished(stop);

    const via = (host: string, headers = {}) => ({
      ca,
      servername: host,
      headers: { host, ...headers },
    });
    async function visit(url: string, body?: string, headers = {}) {
      const { host, pathname } = new URL(url);
      const sent = request(`https://127.0.0.1:${port}${pathname}`, {
        ...via(host, headers),
        method: body ? 'POST' : 'GET',
      });
      return text((await once(sent.end(body), 'response'))[0]);
    }
    const editor = settings.PUBLIC_URL;
    await expect.poll(() => visit(editor).catch(String)).toContain('<title>Cloche');

    const files = {
      'index.ts': handler(
        `console.log('seen'); return Response.json([url.origin, ctx.clientAddress])`,
      ),
    };
    const app = JSON.parse(
      await visit(`${editor}/api/deployments`, JSON.stringify({ files }), { origin: editor }),
    );
    const socket = new WebSocket(
      `wss://127.0.0.1:${port}/api/deployments/${app.id}/logs`,
      ['cloche.v1', app.token],
      via(new URL(editor).host, { origin: editor }),
    );
    await once(socket, 'open');
    const message = once(socket, 'message');
    const reply = await visit(app.url, undefined, { 'x-forwarded-for': '203.0.113.9' });
    expect(JSON.parse(reply)).toEqual([`https://${app.id}.example.net`, '127.0.0.1']);
    expect(JSON.parse((await message)[0])).toMatchObject({ message: 'seen' });
    socket.terminate();

    // The head comes before any event, and each event without waiting for more.
    const relay = await server.deploy(RELAY);
    const asked = request(`https://127.0.0.1:${port}/feed`, via(new URL(relay.url).host));
    const [feed] = await once(asked.end(), 'response');
    const event = once(feed, 'data');
    await visit(`${relay.url}/post`);
    expect(String(await event)).toBe('data: 0\n\n');
    asked.destroy();
    await expect.poll(relay.lines).toEqual(['Event stream /feed opened', 'left']);

    const live = await server.deploy(REPL);
    const visitor = new WebSocket(`wss://127.0.0.1:${port}/`, via(new URL(live.url).host, {}));
    await once(visitor, 'open');
    visitor.send('socket.close(4000, request.url)');
    expect((await once(visitor, 'close')).map(String)).toEqual(['4000', `${live.url}/`]);
  },
);
