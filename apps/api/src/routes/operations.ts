// For load balancers, Prometheus and `cloche doctor`.
import { AboutSchema, ClocheError } from '@cloche/protocol';
import { Type } from 'typebox';
import type { Services } from '../services.ts';
import { VERSION } from '../version.ts';
import { type App, FAILURES, hasToken } from './access.ts';

export function registerOperationRoutes(app: App, services: Services): void {
  const { config, store, hosts, reset, observer } = services;

  app.get(
    '/api/ready',
    {
      schema: {
        summary: 'Whether this node should get requests',
        response: { 200: Type.Object({ status: Type.Literal('ready') }), ...FAILURES },
      },
    },
    async () => {
      if (services.draining) throw new ClocheError('OVERLOADED', 'The server is shutting down');
      await store.check();
      return { status: 'ready' as const };
    },
  );

  app.get(
    '/api/about',
    { schema: { summary: 'How this node is set up', response: { 200: AboutSchema } } },
    async () => ({
      version: VERSION,
      store: config.redisUrl ? ('redis' as const) : ('sqlite' as const),
      reset,
      clang: (await services.builder.clang()).status,
      appsUrl: hosts.deploymentOrigin('*'),
    }),
  );

  app.get(
    '/metrics',
    { schema: { summary: "Metrics, in Prometheus's text format" } },
    async (request, reply) => {
      const registry = observer.metrics?.registry;
      if (!registry || !config.metricsToken)
        throw new ClocheError('NOT_FOUND', 'Metrics are off. CLOCHE_METRICS_TOKEN turns them on.');
      if (!hasToken(request, config.metricsToken))
        throw new ClocheError(
          'UNAUTHORIZED',
          'This needs the metrics token, as "Authorization: Bearer <token>"',
        );
      return reply
        .type(registry.contentType)
        .header('cache-control', 'no-store')
        .send(await registry.metrics());
    },
  );
}
