import { FASTLY_MODULES } from '@cloche/guest/fastly';

/** Importing the others gives a warning at deploy. */
const MODULES = FASTLY_MODULES.filter((name) => !/fanout|image|security|websocket/.test(name));

const IMPORTS = `${MODULES.map((name, index) => `import * as m${index} from 'fastly:${name}';`).join('')}
const { Acl, Backend, CacheOverride, ConfigStore, CoreCache, Dictionary, EdgeRateLimiter, KVStore, Logger, PenaltyBox, RateCounter,
  SecretStore, SimpleCache, enforceExplicitBackends, env, getGeolocationForIpAddress, purgeSurrogateKey, vCpuTime } = {
  ${MODULES.map((_, index) => `...m${index}`).join()} };
const attempt = async (work) => { try { return await work(); } catch (error) { return error.name + ': ' + error.message; } };
const text = (stream) => new Response(stream).text();`;

/** A Fastly app whose handler has this body, with every module's exports, `event` and `url` in scope. */
export function fastlyApp(body: string, toml = '', files = {}) {
  const source = `${IMPORTS}
addEventListener('fetch', (event) => event.respondWith(handle(event, new URL(event.request.url))
  .then((result) => (result instanceof Response ? result : Response.json(result ?? null)))));
async function handle(event, url) {
${body}
}`;
  return { 'src/index.js': source, 'fastly.toml': toml, ...files };
}

export async function run(server, ...parts: Parameters<typeof fastlyApp>) {
  const reply = await (await server.deploy(fastlyApp(...parts))).get();
  if (reply.status !== 200) throw new Error(reply.text);
  return reply.json;
}

/** Each request tries, until it succeeds, to add a mark to a long value that it has read. */
export const GENERATION_RACE = fastlyApp(
  `const kv = new KVStore('box');
  for (;;) {
    const entry = await kv.get('k');
    const [gen, old] = [entry.generation(), await entry.text()];
    if (url.pathname === '/count') return old.length - 3000;
    const failure = await attempt(() => kv.put('k', old + '+', { gen }));
    if (!failure?.includes('Precondition failed')) return failure;
  }`,
  `local_server.kv_stores.box = [{ key = "k", data = "${'é'.repeat(3000)}" }]`,
);
