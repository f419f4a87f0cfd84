// A program whose answers must be the same on Cloche and as a standalone component.
import { text } from 'node:stream/consumers';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { send } from './http.ts';

const COOKIES = ['a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT', 'b=2', 'c=3; Path=/'];
/** jco can send a header's bytes exactly only if they are UTF-8. */
const UTF8 = Buffer.from('café').toString('latin1');
const PLAIN = 'seedling '.repeat(20_000);
const PACKED = {
  gzip: ['gzip', gzipSync(PLAIN)],
  zlib: ['deflate', deflateSync(PLAIN)],
  raw: ['deflate', deflateRawSync(PLAIN)],
  twice: ['deflate, gzip', gzipSync(deflateSync(PLAIN))],
  empty: ['gzip', Buffer.alloc(0)],
  unknown: ['compress', Buffer.from('as it is')],
};

export const UPSTREAM_ROUTES = {
  '/packed'(request, response) {
    const [coding, bytes] = PACKED[request.url.split('?')[1]];
    response.writeHead(200, { 'content-encoding': coding, 'content-length': bytes.length });
    response.end(bytes);
  },
  '/headers'(_, response) {
    response.writeHead(200, { 'set-cookie': COOKIES, 'x-note': UTF8, 'content-length': 2 });
    response.end(Buffer.from('ok'));
  },
  '/status': (request, response) => response.writeHead(Number(request.url.split('?')[1])).end(),
  async '/seen'(request, response) {
    const { method, url, headers } = request;
    const seen = [method, decodeURI(url), headers['x-note'], await text(request)];
    response.end(JSON.stringify(seen));
  },
};

/** The source of an object of handlers, by name. */
export const handlers = (upstream: string) => `{
  text: () => new Response('héllo'),
  large: () => new Response('x'.repeat(1_000_000)),
  status: (_, query) => new Response(null, { status: Number(query) }),
  cached: () => new Response(null, { status: 304, headers: { 'content-length': '7' } }),
  length: (_, query) => new Response('four', { headers: { 'content-length': query } }),
  bodiless: () => new Response(null, { headers: { 'content-length': '9' } }),
  framing: () => new Response('ok', { headers: { 'transfer-encoding': 'chunked', upgrade: 'x' } }),
  headers: () => new Response('ok', {
    headers: [['x-note', '${UTF8}'], ...${JSON.stringify(COOKIES)}.map((line) => ['set-cookie', line])],
  }),
  latin: () => new Response('ok', { headers: { 'x-note': 'café' } }),
  seen: (request) => Response.json([
    request.method, request.headers.get('x-note'), request.headers.get('host') === new URL(request.url).host,
  ]),
  echo: (request) => new Response(request.body),
  proxy: (request, query) => fetch('${upstream}/' + query, request),
  read: async (_, query) => new Response((await (await fetch('${upstream}/' + query)).text()).slice(-9)),
  async doubled() {
    const response = await fetch('${upstream}/headers');
    const twice = new TransformStream({ transform: (chunk, to) => [chunk, chunk.slice()].forEach((c) => to.enqueue(c)) });
    return new Response(response.body.pipeThrough(twice), response);
  },
  stale: () => fetch('${upstream}/seen', { method: 'PUT', body: 'four', headers: { 'content-length': '2' } }),
  broken: () => new Response(new ReadableStream({ pull: (to) => to.error(new Error('wilted')) })),
  unreachable: () => fetch('http://127.0.0.1:2/').catch((error) => new Response(error.name)),
  stuck: () => new Promise(() => {}),
}`;

/** A path, its status, and the request's options. */
export const CASES: [string, number, object?][] = [
  ['text', 200],
  ['text', 200, { method: 'HEAD' }],
  ['large', 200],
  ['large', 200, { method: 'HEAD' }],
  ...[200, 204, 205, 302, 304].map((status) => [`status?${status}`, status]),
  ['cached', 304],
  ...['2', '9', 'x'].map((length) => [`length?${length}`, 200]),
  ['bodiless', 200],
  ['framing', 200],
  ['headers', 200],
  ['seen', 200, { method: 'PURGE', headers: { 'x-note': 'café' } }],
  ['echo', 200, { method: 'POST', body: PLAIN }],
  ['proxy?headers', 200],
  ['proxy?headers', 200, { method: 'HEAD' }],
  ['proxy?status?204', 204],
  ['proxy?status?999', 999],
  ['proxy?seen?a[]=1|2', 200, { headers: { 'x-note': UTF8 } }],
  ['proxy?seen', 200, { method: 'POST' }],
  ['proxy?seen', 200, { method: 'POST', body: PLAIN }],
  ...Object.keys(PACKED).map((name) => [`proxy?packed?${name}`, 200]),
  ['read?packed?gzip', 200],
  ['doubled', 200],
  ['stale', 200],
  ['unreachable', 200],
  ['stuck', 500],
];

/** What a client can tell of an answer. Whether a body came in chunks is the host's choice. */
export async function observe(url: string, options = {}) {
  const { status, headers, text: body } = await send(url, options);
  if (status === 500) return { status, code: /NO_RESPONSE/.exec(body)?.[0] };
  const bodiless = options.method === 'HEAD' || status === 304;
  return {
    status,
    body,
    length: bodiless ? headers['content-length'] : undefined,
    headers: ['content-type', 'content-encoding', 'set-cookie', 'x-note'].map(
      (name) => headers[name],
    ),
  };
}
