import { Backend } from 'fastly:backend';
import { ConfigStore } from 'fastly:config-store';
import { env } from 'fastly:env';
import { SecretStore } from 'fastly:secret-store';
import { DEMO_PATH, demoBucket } from './demo-bucket.ts';
import { type Credentials, canonicalPath, sign } from './signature.ts';

async function readCredentials(): Promise<Credentials> {
  const store = new SecretStore('bucket');
  const [id, secret] = await Promise.all([
    store.get('access-key-id'),
    store.get('secret-access-key'),
  ]);
  if (!id || !secret)
    throw new Error('The secret store "bucket" lacks a key');
  return { accessKeyId: id.plaintext(), secretAccessKey: secret.plaintext() };
}

/** The backend of a region, and the URL of the bucket's root there. */
function locate(region: string): { backend: Backend; root: string } {
  if (!Backend.exists(region)) {
    const backend = new Backend({
      target: location.host,
      useSSL: location.protocol === 'https:',
    });
    return { backend, root: location.origin + DEMO_PATH + region };
  }
  const backend = Backend.fromName(region);
  return {
    backend,
    root: `${backend.isSSL ? 'https' : 'http'}://${backend.target}:${backend.port}`,
  };
}

async function fromRegion(
  region: string,
  method: string,
  path: string,
): Promise<Response> {
  const { backend, root } = locate(region);
  const url = new URL(root + canonicalPath(path));
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const headers = await sign(
    { method, url, region, time },
    await readCredentials(),
  );
  return fetch(url, { method, headers, backend });
}

async function handle({ request }: FetchEvent): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname.startsWith(DEMO_PATH))
    return demoBucket(request, await readCredentials());
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return new Response(null, {
      status: 405,
      headers: { allow: 'GET, HEAD' },
    });

  const pop = (searchParams.get('pop') || env('FASTLY_POP') || 'default')
    .toUpperCase()
    .slice(0, 8);
  const table = new ConfigStore('regions');
  for (const region of (table.get(pop) ?? table.get('default') ?? '').split(
    ' ',
  )) {
    // The bucket's root would list every object.
    const path = /^\/(%2f|\/)*$/i.test(pathname) ? '/hello.txt' : pathname;
    const response = await fromRegion(region, request.method, path).catch(
      console.warn,
    );
    if (!response || response.status >= 500) {
      console.warn(`${region} is not answering`);
      continue;
    }
    // A bucket's errors and its own headers tell of the bucket and its keys.
    if (!response.ok) return new Response('Not found\n', { status: 404 });
    for (const name of Array.from(response.headers.keys()))
      if (name.startsWith('x-amz-')) response.headers.delete(name);
    response.headers.set('x-region', region);
    return response;
  }
  return new Response('No region is answering.\n', { status: 503 });
}

addEventListener('fetch', (event) => event.respondWith(handle(event)));
