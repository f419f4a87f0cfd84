// What the rarely used options of a fetch do on a server: cache, referrer, integrity and keepalive.
import {
  type Bytes,
  type Headers,
  type Request,
  type Response,
  type Send,
  assembleResponse,
  currentRequestContext,
  warnOnce,
} from '../engine-api.ts';

const MAX_REFERRER_CHARS = 4096;
/** The strongest first. */
const HASH_BITS = ['512', '384', '256'];

function setDefault(headers: Headers, name: string, value: string): void {
  if (!headers.has(name)) headers.set(name, value);
}

/** A fetch has no cache of its own, but the mode also speaks to the caches on the way. */
function applyCacheMode({ cache, headers }: Request): void {
  if (cache === 'only-if-cached')
    warnOnce(
      'cache: "only-if-cached" has no effect, since fetch has no cache. Use caches.default.',
    );
  if (cache === 'no-cache') setDefault(headers, 'cache-control', 'max-age=0');
  if (cache === 'no-store' || cache === 'reload') {
    setDefault(headers, 'pragma', 'no-cache');
    setDefault(headers, 'cache-control', 'no-cache');
  }
}

/** https://w3c.github.io/webappsec-referrer-policy/#determine-requests-referrer */
function referrerFor({ referrer, referrerPolicy }: Request, target: URL): string | undefined {
  const from = URL.parse(referrer);
  if (!from || !/^https?:$/.test(from.protocol)) return undefined;
  const origin = `${from.origin}/`;
  const whole = from.origin + from.pathname + from.search;
  const full = whole.length > MAX_REFERRER_CHARS ? origin : whole;
  const sameOrigin = from.origin === target.origin;
  const isLocal = /(^|\.)localhost$|^127(\.\d+){3}$|^\[::1]$/.test(target.hostname);
  const downgrade = from.protocol === 'https:' && target.protocol !== 'https:' && !isLocal;
  const strictOrigin = downgrade ? undefined : origin;
  const byPolicy: Record<string, string | undefined> = {
    'no-referrer': undefined,
    'no-referrer-when-downgrade': downgrade ? undefined : full,
    origin,
    'origin-when-cross-origin': sameOrigin ? full : origin,
    'same-origin': sameOrigin ? full : undefined,
    'strict-origin': strictOrigin,
    'strict-origin-when-cross-origin': sameOrigin ? full : strictOrigin,
    'unsafe-url': full,
  };
  return byPolicy[referrerPolicy || 'strict-origin-when-cross-origin'];
}

/** https://w3c.github.io/webappsec-subresource-integrity/#does-response-match-metadatalist */
async function matchesIntegrity(integrity: string, bytes: Bytes): Promise<boolean> {
  const given = [...integrity.matchAll(/(?:^|\s)sha(256|384|512)-([^\s?]*)/gi)];
  const bits = HASH_BITS.find((each) => given.some((hash) => hash[1] === each));
  if (!bits) {
    warnOnce('The integrity of a fetch was not checked: it has no sha256, sha384 or sha512 hash');
    return true;
  }
  const digest = new Uint8Array(await crypto.subtle.digest(`SHA-${bits}`, bytes));
  const forms = (['base64', 'base64url'] as const).map((alphabet) =>
    digest.toBase64({ alphabet, omitPadding: true }),
  );
  return given.some(
    ([, size, hash = '']) => size === bits && forms.includes(hash.replace(/==?$/, '')),
  );
}

async function checkIntegrity(response: Response, integrity: string): Promise<Response> {
  const { status, statusText, headers, type, url, redirected, body } = response;
  const bytes = await response.bytes();
  if (!(await matchesIntegrity(integrity, bytes)))
    throw new TypeError(`The body of ${url.slice(0, 200)} does not match the integrity option`);
  return assembleResponse(body && bytes, { status, statusText, headers, type, url, redirected });
}

export function apply(request: Request, send: Send): Promise<Response> {
  const { headers, integrity, keepalive } = request;
  applyCacheMode(request);
  const hasOwnReferrer = headers.has('referer');
  const sent = send((url) => {
    if (hasOwnReferrer) return;
    const referrer = referrerFor(request, url);
    if (referrer) headers.set('referer', referrer);
    else headers.delete('referer');
  });
  if (keepalive) currentRequestContext()?.waitUntil(sent.catch(() => {}));
  return integrity ? sent.then((response) => checkIntegrity(response, integrity)) : sent;
}
