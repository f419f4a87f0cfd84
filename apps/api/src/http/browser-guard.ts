import { ClocheError } from '@cloche/protocol';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Hosts } from './hosts.ts';

const API_ROUTE = /^\/(api\/|deploy$|status\/)/;

function contentSecurityPolicy(hosts: Hosts): string {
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
    "frame-ancestors 'none'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
  ].join('; ');
}

/** Programs send neither header. A browser sends at least one, and a page cannot forge them. */
function isFromAnotherSite({ headers }: FastifyRequest, hosts: Hosts): boolean {
  if (headers.origin !== undefined) return !hosts.isEditorOrigin(headers.origin, headers.host);
  return headers['sec-fetch-site'] === 'cross-site' || headers['sec-fetch-site'] === 'same-site';
}

/** Keeps other pages, those of deployments above all, away from the editor and its API. */
export function registerBrowserGuard(app: FastifyInstance, hosts: Hosts): void {
  app.addHook('onRequest', async (request, reply) => {
    reply.headers({
      'content-security-policy': contentSecurityPolicy(hosts),
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-resource-policy': 'same-origin',
      'origin-agent-cluster': '?1',
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
    });
    // By the route that matched, since a path has many spellings.
    if (!API_ROUTE.test(request.routeOptions.url ?? '')) return;
    reply.header('cache-control', 'no-store');
    if (isFromAnotherSite(request, hosts)) {
      throw new ClocheError(
        'FORBIDDEN',
        `Pages of other sites cannot use this API. The editor is at ${hosts.editorOrigin} (CLOCHE_PUBLIC_URL).`,
      );
    }
  });
}
