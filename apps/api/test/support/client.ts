import { once } from 'node:events';
import WebSocket from 'ws';
import { open, send } from './http.ts';

/** A program whose handler has this body, with `request`, `env`, `ctx`, `url` and `sleep` in scope. */
export function handler(body: string, topLevel = '') {
  return `const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms)); ${topLevel}
export default { async fetch(request, env, ctx) { const url = new URL(request.url);
${body}
} };`;
}

function toProject(files, more) {
  return { files: typeof files === 'string' ? { 'src/index.ts': files } : files, ...more };
}

function followLog(url, token, after = 0, options = {}) {
  const socket = new WebSocket(
    `${url.replace('http', 'ws')}?after=${after}`,
    ['cloche.v1', token],
    options,
  );
  const events = [];
  socket.on('message', (data: Buffer) => events.push(JSON.parse(data.toString())));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  return { socket, events, closed, opened: once(socket, 'open') };
}

/** Talks to a running server as its users would. */
export function createClient(port: number) {
  const origin = `http://127.0.0.1:${port}`;
  const api = (path, { json, ...options } = {}) =>
    send(
      origin + path,
      json === undefined ? options : { method: 'POST', body: JSON.stringify(json), ...options },
    );

  function attach(deployed) {
    const base = `/api/deployments/${deployed.id}`;
    const owner = (path = '', options = {}) =>
      api(base + path, {
        ...options,
        headers: { authorization: `Bearer ${deployed.token}`, ...options.headers },
      });
    const events = async (type?) =>
      (await owner('/logs')).json.events.filter((event) => !type || event.type === type);
    return {
      ...deployed,
      owner,
      events,
      update: (files, more = {}, options = {}) =>
        owner('', { method: 'PUT', json: toProject(files, more), ...options }),
      extend: () => owner('/extend', { method: 'POST' }),
      lines: async () => (await events('log')).map((event) => event.message),
      get: (path = '/', options = {}) => send(deployed.url + path, { port, ...options }),
      open: (path = '/', options = {}) => open(deployed.url + path, { port, ...options }),
      follow: (after?, options?) =>
        followLog(`${origin}${base}/logs`, deployed.token, after, options),
    };
  }

  const post = (files, more = {}, options = {}) =>
    api('/api/deployments', {
      json: toProject(files, more),
      ...options,
    });

  async function deploy(files, env?) {
    const reply = await post(files, { env });
    if (reply.status !== 201) throw new Error(`The deploy answered ${reply.status}: ${reply.text}`);
    return attach(reply.json);
  }

  /** Runs a function body in a request, and gives back the JSON of what it returns. */
  async function evaluate(body: string, env?) {
    const app = await deploy(
      handler(`return Response.json((await (async () => { ${body} })()) ?? null);`, ATTEMPT),
      env,
    );
    const reply = await app.get();
    if (reply.status !== 200) throw new Error(reply.text);
    return reply.json;
  }

  return { port, origin, api, post, deploy, attach, evaluate };
}

const ATTEMPT = `const attempt = async (work) => { try { return await work(); } catch (error) { return error.name + ': ' + error.message; } };`;
