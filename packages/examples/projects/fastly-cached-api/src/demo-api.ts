// A slow API, which stands in until fastly.toml names a real one.
import { KVStore } from 'fastly:kv-store';

export const DEMO_PATH = '/demo-api';

function cacheable(value: object, surrogateKeys: string): Response {
  return Response.json(
    { ...value, madeAt: new Date().toISOString() },
    {
      headers: {
        'surrogate-control': 'max-age=300, stale-while-revalidate=60',
        'surrogate-key': surrogateKeys,
        // Browsers ask each time, so that they see a purge.
        'cache-control': 'no-cache',
      },
    },
  );
}

export async function demoApi(
  request: Request,
  path: string,
): Promise<Response> {
  await new Promise((resolve) => setTimeout(resolve, 300));
  const plants = new KVStore('plants');
  if (path === '/plants')
    return cacheable({ plants: (await plants.list()).list }, 'plants');

  const name = /^\/plants\/(\w{1,40})$/.exec(path)?.[1];
  if (!name)
    return Response.json({ error: 'No such route' }, { status: 404 });
  if (request.method === 'PUT') {
    await plants.put(name, await request.text());
    return new Response(null, {
      status: 204,
      headers: { 'surrogate-key': `plants plant-${name}` },
    });
  }
  const care = await (await plants.get(name))?.text();
  return cacheable({ name, care: care ?? null }, `plant-${name}`);
}
