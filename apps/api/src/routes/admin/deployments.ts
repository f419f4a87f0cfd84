import { AdminDeploymentSchema, AdminListingSchema, ReasonSchema } from '@cloche/protocol';
import { Type } from 'typebox';
import type { LiveDeployments } from '../../admin/live-deployments.ts';
import { toClientRange, toDeploymentId } from '../../admin/names.ts';
import type { Hosts } from '../../http/hosts.ts';
import { type App, FAILURES } from '../access.ts';
import { OPERATOR } from './operator.ts';

const PAGE = { usual: 100, most: 1000 };
const ROUTE = '/api/admin/deployments/:deployment';
const ONE = {
  ...OPERATOR,
  params: Type.Object({ deployment: Type.String({ description: 'An id, or a URL' }) }),
  response: { 200: AdminDeploymentSchema, ...FAILURES },
};

export function registerAdminDeploymentRoutes(app: App, live: LiveDeployments, hosts: Hosts): void {
  app.get(
    '/api/admin/deployments',
    {
      config: { action: 'list' },
      schema: {
        ...OPERATOR,
        summary: 'List live deployments, with their client and usage',
        querystring: Type.Object({
          client: Type.Optional(Type.String({ description: 'An IP address, or a range' })),
          cursor: Type.Optional(Type.String()),
          limit: Type.Optional(Type.Integer({ minimum: 1, maximum: PAGE.most })),
        }),
        response: { 200: AdminListingSchema, ...FAILURES },
      },
    },
    async (request) => {
      const { client, cursor, limit = PAGE.usual } = request.query;
      const range = client === undefined ? undefined : toClientRange(client);
      request.audit = { client: range };
      return live.list(limit, range, cursor);
    },
  );

  app.get(
    ROUTE,
    { config: { action: 'show' }, schema: { ...ONE, summary: "A deployment's client and usage" } },
    async (request) => {
      const id = toDeploymentId(request.params.deployment, hosts);
      request.audit = { deployment: id };
      return live.describe(id);
    },
  );

  app.delete(
    ROUTE,
    {
      config: { action: 'end' },
      schema: {
        ...ONE,
        summary: 'End any deployment, and tell its owner why',
        querystring: Type.Object({ reason: Type.Optional(ReasonSchema) }),
      },
    },
    async (request) => {
      const id = toDeploymentId(request.params.deployment, hosts);
      const { reason } = request.query;
      request.audit = { deployment: id, reason };
      const ended = await live.end(id, reason);
      request.audit.client = ended.client;
      return ended;
    },
  );
}
