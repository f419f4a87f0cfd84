import { describe, expect, test } from 'vitest';
import { ParsedFile } from '../parsed-file.ts';
import { warnOfLostState } from './lost-state.ts';
import { warnOfLostTimers } from './lost-timers.ts';
import { warnOfUnavailable } from './unavailable.ts';

const parse = (...texts: string[]) =>
  texts.map((text, index) => new ParsedFile(`${index}.ts`, text));
const worker = (top: string, body: string) =>
  `${top}\nexport default { async fetch(request, env) {\n${body}\n} };`;
const routes = (top: string, post: string, get: string) =>
  `${top}\nconst app = new Hono();\napp.post('/', async (c) => { ${post} });\napp.get('/', (c) => c.json(${get}));`;

describe('state that is meant to last', () => {
  test.each([
    worker('let hits = 0;', 'return new Response(String(++hits));'),
    worker('const stats = { hits: 0 };', 'stats.hits += 1;'),
    worker('', 'globalThis.hits = (globalThis.hits ?? 0) + 1;'),
    worker('let hits = 0;', 'if (path === "/reset") hits = 0; hits++;'),
    worker('const byIp = new Map();', 'byIp.set(ip, (byIp.get(ip) ?? 0) + 1);'),
    worker(
      'const byIp = new Map();',
      'const entry = byIp.get(ip); if (entry) entry.n++; else byIp.set(ip, { n: 1 });',
    ),
    worker('const links = {};', 'if (request.method === "PUT") links[id] = url; return links[id];'),
    worker(
      'let note = "";',
      'if (request.method === "POST") { note = text; return ok; } return note;',
    ),
    routes('const todos: Todo[] = [];', 'todos.push(await c.req.json());', 'todos'),
    routes('let todos = [];', 'todos = [...todos, 1];', 'todos'),
    routes('const todos = [{}];', 'const todo = todos.find(f); todo.done = true;', 'todos'),
    routes(
      'const names = new Map();',
      'if (names.has(n)) return; names.set(n, 1);',
      'names.get(n)',
    ),
    routes('const db = require("./db.json");', 'db.rows.push(1);', 'db'),
    routes('let on = false;', 'on = !on;', 'on'),
    routes('let motd;', 'motd = await c.req.text();', 'motd'),
    routes(
      'const db = new Db();\n\nclass Db { rows = []; insert(row) { this.rows.push(row); } }',
      'db.insert(1);',
      'db',
    ),
  ])('%s', (code) => expect(warnOfLostState(parse(code))).toMatchObject([{ line: 3 }]));

  test('in another file, through a function', () => {
    const store = 'const rows = [];\nexport function save(row) { rows.push(row); }';
    expect(
      warnOfLostState(parse(routes('import { save } from "./1";', 'save(1);', '1'), store)),
    ).toMatchObject([
      {
        file: '1.ts',
        line: 2,
        column: 29,
        message: expect.stringMatching(/rows is lost.*env\.KV/),
      },
    ]);
  });
});

describe('a collection of connections', () => {
  const sockets = (top, body) =>
    warnOfLostState(
      parse(worker(top, `const { socket } = Deno.upgradeWebSocket(request); ${body}`)),
    );

  test.each([
    ['const all = new Set();', 'all.add(socket); for (const each of all) each.send(1);'],
    ['const subscribers = [];', 'subscribers.push(socket); subscribers.forEach(tell);'],
    ['const users = new Map();', 'users.set(id, { socket }); users.get(to).socket.send(1);'],
    ['const rooms = {};', 'rooms[id] = socket; rooms[to].send(1);'],
  ])('is reported: %s', (top, body) =>
    expect(sockets(top, body)).toMatchObject([
      { line: 3, message: expect.stringMatching(/no other client.*BroadcastChannel/) },
    ]),
  );

  test.each([
    'sessions.set(socket, {}); socket.onmessage = () => sessions.get(socket).name;',
    'sessions.set(socket, {}); const own = sessions.get(socket)!; sessions.delete(socket);',
  ])('is fine if each finds only itself: %s', (body) =>
    expect(sockets('const sessions = new Map();', body)).toEqual([]),
  );
});

test.each([
  worker('let client;', 'client ??= connect(env);'),
  worker('let client = null;', 'if (!client) client = connect(env);'),
  worker('let current;', 'current = env;'),
  worker(
    'const pages = new Map();',
    'if (!pages.has(path)) pages.set(path, render(path)); return pages.get(path);',
  ),
  worker(
    'const fibs = {}; function fib(n) { if (n in fibs) return fibs[n]; return (fibs[n] = fib(n - 1) + fib(n - 2)); }',
    'fib(9);',
  ),
  worker('let lines = []; function print(line) { lines.push(line); }', 'lines = []; print(1);'),
  worker('const lines = [];', 'lines.length = 0; lines.push(1);'),
  worker('const stack = []; function within(f) { stack.push(f); f(); stack.pop(); }', 'within(f);'),
  worker('let n = 0; const fieldId = () => `field-${n++}`;', 'fieldId();'),
  worker(
    'const table = []; function add(row) { table.push(row); } add(1); [2].forEach((n) => table.push(n));',
    'return table;',
  ),
  worker('const rows = [];', 'const rows = []; rows.push(1);'),
  worker('const store = new Redis();', 'store.set("a", 1);'),
  worker('let rows;', 'if (!rows) rows = await env.KV.get("rows", "json"); rows.push(1);'),
  routes('let body;', 'body = await c.req.json(); return body;', '1'),
])('no alarm for %s', (code) => expect(warnOfLostState(parse(code))).toEqual([]));

test.each([
  ['await WebAssembly.instantiate(bytes);', 'WebAssembly is not available'],
  ['new globalThis.WebAssembly.Module(bytes);', 'WebAssembly is not available'],
  ['import module from "./add.wasm";', 'WebAssembly is not available'],
  ['import App from "./App.vue";', "Vue's compiler"],
  ['Bun.serve({});', 'for Bun.serve'],
  ['const stream = new WebSocketStream(url);', 'Use WebSocket'],
  ['export class Room extends DurableObject {}', 'Durable Object'],
  ['export class Room { constructor(state, env) {} fetch() {} }', 'Durable Object'],
])('%s is reported', (code, text) => {
  expect(warnOfUnavailable(parse(`\n${code}`), '')).toMatchObject([
    { line: 2, message: expect.stringContaining(text) },
  ]);
});

test.each([
  'if (typeof WebAssembly === "object") WebAssembly.compile(bytes);',
  'const port = globalThis.Bun ? Bun.env.PORT : 1;',
  'try { new SharedArrayBuffer(1); } catch {}',
  'import { Temporal } from "temporal-polyfill"; Temporal.Now;',
  'let socket: WebSocket; const page = `new WebSocket()`; use({ Worker: 1 }.Worker);',
  'import bytes from "./add.wasm" with { type: "bytes" };',
])('%s is not', (code) => expect(warnOfUnavailable(parse(code), '')).toEqual([]));

test.each([
  ['setInterval(tick, 1000);', 1],
  ['let ready = false; setTimeout(() => { ready = true; }, 9);', 1],
  ['let ready = false; setTimeout(() => { ready = true; }, 9); await pause(20);', 0],
  ['setTimeout(() => console.log(1));', 0],
  ['export default () => { setInterval(tick, 1000); };', 0],
])('a timer that is meant to outlast the deploy: %s', (text, count) => {
  expect(warnOfLostTimers(parse(text))).toHaveLength(count);
});

describe('state beside a BroadcastChannel', () => {
  const chat = (listening: string) =>
    `const sockets = new Set(), history = [], bus = new BroadcastChannel('x');
    function relay({ data }) { history.push(data); for (const each of sockets) each.send(data); }
    ${listening}
    Deno.serve((request) => {
      if (request.url.endsWith('/history')) return Response.json(history);
      const { socket, response } = Deno.upgradeWebSocket(request);
      if (request.url.endsWith('/ws')) sockets.add(socket);
      socket.onmessage = (event) => { bus.postMessage(event.data); relay(event); };
      socket.onclose = () => sockets.delete(socket);
      return response;
    });`;
  const lost = (code: string) =>
    warnOfLostState(parse(code)).map(({ message }) => message.split(' ')[3]);

  test.each([
    'bus.onmessage = relay;',
    'bus.onmessage = (event) => relay(event);',
    'bus.addEventListener("message", relay);',
  ])('is not lost if the listener only sends to it: %s', (listening) =>
    expect(lost(chat(listening))).toEqual(['history']),
  );

  test('is lost if no channel is listened to', () => {
    expect(lost(chat(''))).toEqual(['sockets', 'history']);
    expect(warnOfLostState(parse(chat('')))[0].message).toContain('post to a BroadcastChannel');
  });
});
