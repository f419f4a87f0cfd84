import { on, once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import WebSocket, { WebSocketServer } from 'ws';

/**
 * Opens a WebSocket to a deployment. If it is refused, the result has only `status`, `headers` and
 * `text`. `next` gives a text message as a string, and a binary one as an array of bytes.
 */
export function connect(server, app, path = '/', { protocols = [], headers, ...options } = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${server.port}${path}`, protocols, {
    headers: { host: new URL(app.url).host, ...headers },
    ...options,
  });
  onTestFinished(() => socket.terminate());
  const messages = on(socket, 'message', { close: ['close'] });
  const closed = new Promise((resolve) =>
    socket.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
  );
  async function next() {
    const { value } = await messages.next();
    if (!value) throw new Error(`The socket has closed: ${JSON.stringify(await closed)}`);
    return value[1] ? [...value[0]] : String(value[0]);
  }
  const ask = (message) => (socket.send(message), next());
  return new Promise((resolve, reject) => {
    socket.on('error', reject);
    socket.on('upgrade', (response) =>
      socket.once('open', () =>
        resolve({ status: 101, headers: response.headers, socket, next, ask, closed }),
      ),
    );
    socket.on('unexpected-response', (_, response) => {
      const { statusCode: status } = response;
      resolve(text(response).then((body) => ({ status, headers: response.headers, text: body })));
    });
  });
}

/** A WebSocket server on loopback, which greets and then echoes. It refuses `/refuse`. */
export async function startEcho(server = createServer()) {
  const seen = [];
  const sockets = new WebSocketServer({
    server,
    verifyClient: ({ req }, done) => done(req.url !== '/refuse', 403, 'no entry'),
  });
  sockets.on('connection', (socket, request) => {
    const closed = new Promise((resolve) =>
      socket.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
    );
    seen.push({ socket, request, closed });
    socket.send('hello');
    socket.on('message', (data, binary) => socket.send(data, { binary }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  function close() {
    for (const socket of sockets.clients) socket.terminate();
    server.close();
  }
  return { host: `127.0.0.1:${server.address().port}`, seen, clients: sockets.clients, close };
}

/** Runs each text message as an async function's body, and sends back the JSON of what it returns. */
export const REPL = `const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const spin = (ms) => { for (const end = performance.now() + ms; performance.now() < end;); };
export default { fetch(request, env) {
  if (!request.headers.has('upgrade')) return new Response('plain');
  const [client, socket] = Object.values(new WebSocketPair());
  socket.accept();
  const scope = { socket, env, sleep, spin, request };
  socket.addEventListener('message', async ({ data }) => {
    if (typeof data !== 'string') return socket.send(String(data.byteLength));
    const run = new (async () => {}).constructor(...Object.keys(scope), data);
    const result = await run(...Object.values(scope));
    if (result !== undefined) socket.send(JSON.stringify(result));
  });
  return new Response(null, { status: 101, webSocket: client });
} };`;
