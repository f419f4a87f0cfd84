import { ConfigStore } from 'fastly:config-store';
import { Logger } from 'fastly:logger';
import { isSignedIn } from './auth.ts';

const ORIGINS = ['primary', 'mirror_1', 'mirror_2'];
/** What scanners ask for. No origin needs to hear of it. */
const JUNK = /\.php$|^\/\.(env|git)/;

function plain(status: number, text: string, headers = {}): Response {
  return new Response(`${text}\n`, { status, headers });
}

async function fromFirstThatWorks(
  request: Request,
  variant: string,
): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  for (const backend of ORIGINS) {
    try {
      const response = await fetch(pathname + search, {
        backend,
        method: request.method,
        headers: { 'x-variant': variant },
        // Each variant is cached apart, and the origins share what is cached.
        cacheKey: `${variant} ${pathname}${search}`,
      });
      if (response.status < 500) return response;
      throw new Error(`status ${response.status}`);
    } catch (error) {
      new Logger('failover').log(`${backend} failed: ${String(error)}`);
    }
  }
  return plain(503, 'No origin is answering.', { 'retry-after': '30' });
}

async function handle({ request }: FetchEvent): Promise<Response> {
  const { pathname } = new URL(request.url);
  if (JUNK.test(pathname)) return plain(404, 'There is nothing here.');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return plain(405, 'This site is read-only.', { allow: 'GET, HEAD' });

  // A key of a config store has at most 255 characters.
  const target = new ConfigStore('redirects').get(pathname.slice(0, 255));
  if (target) return Response.redirect(target, 308);

  if (
    /^\/+private(\/|$)/i.test(unescape(pathname)) &&
    !(await isSignedIn(request))
  )
    return plain(401, 'Sign in as guest, with open-sesame.', {
      'www-authenticate': 'Basic realm="private"',
    });

  const known = /(?:^|; )variant=([ab])\b/.exec(
    request.headers.get('cookie') ?? '',
  )?.[1];
  const variant = known ?? (Math.random() < 0.5 ? 'a' : 'b');
  const response = await fromFirstThatWorks(request, variant);
  response.headers.set('x-variant', variant);
  if (!known)
    response.headers.append(
      'set-cookie',
      `variant=${variant}; Path=/; Max-Age=86400`,
    );
  return response;
}

addEventListener('fetch', (event) => event.respondWith(handle(event)));
