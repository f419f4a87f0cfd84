import { ClocheError } from '@cloche/protocol';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Hosts } from './hosts.ts';

const API_ROUTE = /^\/(api\/|deploy$|status\/)/;

/** The only route that may be framed. On the editor's host it is a redirect to the embeds'. */
export const EMBED_PAGE = '/embed/:id';

/** All that the embeds' host serves. */
const EMBED_ROUTES = new Set([
  `GET ${EMBED_PAGE}`,
  'GET /assets/*',
  'GET /api/shares/:id',
  'POST /api/deployments',
  'GET /api/deployments/:id/preview',
]);

function contentSecurityPolicy(hosts: Hosts, mayBeFramed: boolean): string {
  return [
    "default-src 'self'",
    "script-src 'self'",
    // Monaco sets styles as it lays out.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self'",
    "connect-src 'self'",
    `frame-src ${hosts.deploymentOrigin('*')}`,
    // `*` would leave out a page that is opened from a file.
    ...(mayBeFramed ? [] : ["frame-ancestors 'none'"]),
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
  ].join('; ');
}

/** For every reply of the editor's host and the embeds'. */
export function browserHeaders(hosts: Hosts, mayBeFramed = false): Record<string, string> {
  return {
    'content-security-policy': contentSecurityPolicy(hosts, mayBeFramed),
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'origin-agent-cluster': '?1',
    'referrer-policy': 'same-origin',
    'x-content-type-options': 'nosniff',
  };
}

/** Programs send neither header. A browser sends at least one, and a page cannot forge them. */
function isFromAnotherSite({ headers }: FastifyRequest, hosts: Hosts, isEmbed: boolean): boolean {
  const { origin, host } = headers;
  if (origin !== undefined)
    return isEmbed ? origin !== hosts.embedOrigin : !hosts.isEditorOrigin(origin, host);
  return headers['sec-fetch-site'] === 'cross-site' || headers['sec-fetch-site'] === 'same-site';
}

/** Keeps other pages, those of deployments and embeds above all, away from the editor and its API. */
export function registerBrowserGuard(app: FastifyInstance, hosts: Hosts): void {
  app.addHook('onRequest', async (request, reply) => {
    // By the route that matched, since a path has many spellings.
    const route = request.routeOptions.url ?? '';
    const isEmbed = hosts.classify(request.headers.host).kind === 'embed';
    reply.headers(browserHeaders(hosts, route === EMBED_PAGE));
    if (isEmbed && !EMBED_ROUTES.has(`${request.method.replace('HEAD', 'GET')} ${route}`)) {
      throw new ClocheError(
        'NOT_FOUND',
        `This host serves only embeds. The editor and its API are at ${hosts.editorOrigin}.`,
      );
    }
    if (!API_ROUTE.test(route)) return;
    reply.header('cache-control', 'no-store');
    if (isFromAnotherSite(request, hosts, isEmbed)) {
      throw new ClocheError(
        'FORBIDDEN',
        `Pages of other sites cannot use this API. The editor is at ${hosts.editorOrigin} (CLOCHE_PUBLIC_URL).`,
      );
    }
  });
}
