const DEFAULT_ORIGINS =
  'https://example.com,https://example.net,https://example.org';

async function probe(origin: string): Promise<object> {
  const started = Date.now();
  try {
    const response = await fetch(origin, {
      signal: AbortSignal.timeout(5000),
    });
    const { byteLength } = await response.arrayBuffer();
    return {
      origin,
      status: response.status,
      bytes: byteLength,
      ms: Date.now() - started,
    };
  } catch (error) {
    return { origin, error: String(error) };
  }
}

export default {
  async fetch(request, env) {
    const origins = (env.ORIGINS ?? DEFAULT_ORIGINS).split(',');
    const { pathname, search } = new URL(request.url);

    // All the fetches are under way at once, so this takes as long as the slowest.
    if (pathname === '/status')
      return Response.json(await Promise.all(origins.map(probe)));

    if (!pathname.startsWith('/fastest/'))
      return new Response('Not found', { status: 404 });
    const path = pathname.slice('/fastest'.length) + search;
    try {
      // The body of the first answer streams through to the client.
      const upstream = await Promise.any(
        origins.map((origin) => fetch(origin + path)),
      );
      const response = new Response(upstream.body, upstream);
      response.headers.set('x-served-by', new URL(upstream.url).host);
      return response;
    } catch {
      return new Response('No origin answered', { status: 502 });
    }
  },
} satisfies ExportedHandler;
