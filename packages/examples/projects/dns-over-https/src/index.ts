// DNS over HTTPS: https://www.rfc-editor.org/rfc/rfc8484
import { shortestTtl } from './ttl';

const DNS_MESSAGE = 'application/dns-message';

const refuse = (
  status: number,
  reason: string,
  headers?: HeadersInit,
): Response => new Response(`${reason}\n`, { status, headers });

async function readQuery(request: Request): Promise<Uint8Array | Response> {
  if (request.method === 'POST') {
    const type = request.headers.get('content-type');
    return type === DNS_MESSAGE
      ? request.bytes()
      : refuse(415, `Send ${DNS_MESSAGE}`);
  }
  if (request.method !== 'GET')
    return refuse(405, 'Use GET or POST', { allow: 'GET, POST' });
  try {
    const encoded = new URL(request.url).searchParams.get('dns') ?? '';
    return Uint8Array.fromBase64(encoded, { alphabet: 'base64url' });
  } catch {
    return refuse(400, 'The "dns" parameter must be base64url');
  }
}

export default {
  async fetch(request, env) {
    const { pathname, searchParams } = new URL(request.url);
    try {
      if (pathname === '/resolve')
        return Response.json(
          await env.DNS.resolve(searchParams.get('name') ?? ''),
        );
      if (pathname !== '/dns-query') return refuse(404, 'Not found');

      const query = await readQuery(request);
      if (query instanceof Response) return query;
      const answer = await env.DNS.query(query);
      const cache = `max-age=${shortestTtl(answer)}`;
      return new Response(answer, {
        headers: { 'content-type': DNS_MESSAGE, 'cache-control': cache },
      });
    } catch (error) {
      const { message } = error as Error;
      return refuse(
        message.startsWith('The DNS server') ? 502 : 400,
        message,
      );
    }
  },
} satisfies ExportedHandler;
