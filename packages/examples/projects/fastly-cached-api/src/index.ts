import { Backend } from 'fastly:backend';
import { purgeSurrogateKey } from 'fastly:compute';
import { DEMO_PATH, demoApi } from './demo-api.ts';

function askApi(request: Request, path: string): Promise<Response> {
  const { method, headers, body } = request;
  if (Backend.exists('api'))
    return fetch(path, { method, headers, body, backend: 'api' });
  const backend = new Backend({
    target: location.host,
    useSSL: location.protocol === 'https:',
  });
  return fetch(DEMO_PATH + path, { method, headers, body, backend });
}

async function handle({ request }: FetchEvent): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  if (pathname.startsWith(DEMO_PATH))
    return demoApi(request, pathname.slice(DEMO_PATH.length));

  const response = await askApi(request, pathname + search);
  // The answer to a write names the keys of all that it has changed.
  if (request.method !== 'GET' && request.method !== 'HEAD' && response.ok) {
    for (const key of response.headers.get('surrogate-key')?.split(' ') ?? [])
      purgeSurrogateKey(key);
  }
  response.headers.delete('surrogate-control');
  return response;
}

addEventListener('fetch', (event) => event.respondWith(handle(event)));
