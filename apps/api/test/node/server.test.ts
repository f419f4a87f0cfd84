// One server runs on Node and in Cloche, and its replies are compared.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { send } from '../support/http.ts';
import { pooledServer } from '../support/server.ts';

const server = pooledServer();

const SOURCE = `
const http = require('http');
const { Readable, pipeline } = require('stream');
const code = (work) => { try { work(); } catch (error) { return error.code; } };
const routes = {
  echo(req, res) { res.setHeader('content-type', req.headers['content-type']); req.pipe(res); },
  head(req, res) {
    const { method, url, httpVersion, headers, headersDistinct } = req;
    res.writeHead(201, 'Made', ['x-a', '1', 'x-a', '2', 'set-cookie', 'a=1', 'set-cookie', 'b=2']);
    res.end(JSON.stringify([method, url, httpVersion, headers['x-b'], headers.referer, headersDistinct['x-b']]));
  },
  empty(req, res) { res.statusCode = 204; res.end('dropped'); },
  errors(req, res) {
    const codes = [() => res.setHeader('a b', '1'), () => res.setHeader('a', '\\n'), () => res.setHeader('a'),
      () => res.writeHead(42), () => res.write(5)].map(code);
    res.writeHead(200);
    codes.push(code(() => res.setHeader('a', '1')), code(() => res.writeHead(200)), res.headersSent);
    res.end(codes.join());
  },
  pressure(req, res) {
    const hadRoom = res.write(Buffer.alloc(200_000, 'a'));
    res.once('drain', () => res.write('ff', 'hex', () => res.end(String(hadRoom))));
  },
  pipeline(req, res) { pipeline(Readable.from(['a', 'é']), res, (error) => console.log('piped', !error)); },
  async call(req, res) {
    const options = { method: 'PUT', headers: { 'content-type': 'a/b' } };
    const sent = http.request('http://' + req.headers.host + '/echo', options, async (reply) =>
      res.end([reply.statusCode, reply.headers['content-type'], Buffer.concat(await reply.toArray())].join()));
    sent.write('in ');
    sent.end('parts');
  },
  internals(req, res) {
    req.setTimeout(2 ** 31 - 1);
    function Own() { http.ServerResponse.call(this, req); }
    require('util').inherits(Own, http.ServerResponse);
    const { ReadStream } = require('fs');
    const file = Object.create(ReadStream.prototype);
    ReadStream.call(file, 'missing');
    file.on('error', () => {});
    const Stream = require('stream');
    const facts = [new Own().setHeader('a', 'b').getHeader('A'), file.path, res instanceof Stream, new Stream().readable,
      Buffer.from('abc').latin1Slice(1, 2), require('path').win32.isAbsolute('C:/a')];
    setTimeout(() => res.end(facts.join()), 5);
  },
  endless(req, res) { res.write('a'); setInterval(() => {}, 1000); res.on('close', () => console.log('closed', res.writableFinished)); },
  broken(req, res) { res.destroy(new Error('on purpose')); },
};
const app = http.createServer((req, res) => routes[req.url.split(/[/?]/)[1]](req, res));
setTimeout(() => app.listen(0, '127.0.0.1', () => console.log(app.address().port)), 5);`;

let app;
let node;
let origin;

beforeAll(async () => {
  node = spawn(process.execPath, ['-e', SOURCE], { env: {} });
  origin = `http://127.0.0.1:${Number(String(await once(node.stdout, 'data')))}`;
  app = await server.deploy({ 'server.js': SOURCE });
});
afterAll(() => node.kill());

const essence = ({ status, headers, text }) => [
  status,
  ['content-type', 'x-a', 'set-cookie'].map((name) => headers[name]),
  text,
];

test.each([
  ['/echo', { method: 'POST', headers: { 'content-type': 'a/b' }, body: 'é'.repeat(300_000) }],
  ['/head?a=%20', { headers: { 'x-b': ['1', '2'], referer: ['a', 'b'] } }],
  ['/head', { method: 'HEAD' }],
  ['/empty', {}],
  ['/errors', {}],
  ['/pressure', {}],
  ['/pipeline', {}],
  ['/call', {}],
  ['/internals', {}],
])('%s is answered as on Node', async (path, options) => {
  expect(essence(await app.get(path, options))).toEqual(
    essence(await send(origin + path, options)),
  );
});

test('a response tells when it has finished, and when its client has left', async () => {
  await app.get('/pipeline');
  const { request, response } = app.open('/endless');
  request.end();
  (await response).destroy();
  await expect.poll(app.lines).toEqual(expect.arrayContaining(['piped true', 'closed false']));
});

test('a response that is destroyed fails the request', async () => {
  expect((await app.get('/broken')).status).toBe(500);
  expect(JSON.stringify(await app.events('error'))).toContain('on purpose');
});

test('a project starts as npm would start it, and each file knows its place', async () => {
  const project = await server.deploy({
    'package.json': JSON.stringify({
      main: 'app.js',
      scripts: { start: 'NODE_ENV=x node ./bin/www' },
    }),
    'bin/www': `#!/usr/bin/env node
      if (require.main === module) require('http').createServer(require('../app')).listen(process.env.PORT);`,
    'app.js': `sloppy = [require.main === module, !module.parent, __filename];
      Error.prepareStackTrace = (error, frames) => frames[0];
      const frame = new Error().stack;
      Error.prepareStackTrace = undefined;
      module.exports = (req, res) =>
        res.end(JSON.stringify([...sloppy, frame.getFileName(), frame.getLineNumber(), require('./routes' + req.url)]));`,
    'routes/a.js': `module.exports = { __dirname, text: require('fs').readFileSync(__dirname + '/a.txt', 'utf8') };`,
    'routes/a.txt': 'quince',
  });
  expect((await project.get('/a')).json).toEqual([
    false,
    false,
    '/app.js',
    '/app.js',
    3,
    { __dirname: '/routes', text: 'quince' },
  ]);
});

test('a handler stays the entry beside a server, and sees no Node', async () => {
  const project = await server.deploy({
    'package.json': JSON.stringify({ scripts: { start: 'node server.js' } }),
    'server.js': `require('http').createServer().listen(80);`,
    'src/index.js': `export default { fetch: () => Response.json([process.versions, __dirname]) };`,
  });
  expect((await project.get()).json).toEqual([{}, '/']);
});

test('cloudflare:node hands requests to the server on a port', async () => {
  const project = await server.deploy(`
    import { createServer } from 'node:http';
    import { httpServerHandler } from 'cloudflare:node';
    for (const port of [1, 2]) createServer((req, res) => res.end(port + req.url)).listen(port);
    export default httpServerHandler({ port: 2 });`);
  expect((await project.get('/a')).text).toBe('2/a');
});

test('an app that is only exported is started', async () => {
  const project = await server.deploy({
    'index.js': `const server = require('http').createServer((req, res) => res.end('up'));
      module.exports = Object.defineProperty(server, 'router', { get() { throw new Error('gone'); } });`,
  });
  expect((await project.get()).text).toBe('up');
});

test('a server that never listens is refused at deploy', async () => {
  const reply = await server.post({ 'server.js': `require('http').createServer(() => {});` });
  expect(reply.text).toContain('No server was listening');
});
