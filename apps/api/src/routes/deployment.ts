import { DeploymentInfoSchema } from '@cloche/protocol';
import { clientGroup } from '../http/client.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, NO_CONTENT, OWNER } from './access.ts';

export function registerDeploymentRoutes(
  app: App,
  { config, hosts, registry, components }: Services,
): void {
  app.get(
    '/api/deployments/:id',
    {
      schema: {
        ...OWNER,
        summary: 'Describe a deployment',
        response: { 200: DeploymentInfoSchema, ...FAILURES },
      },
    },
    async (request) => {
      const { id, language, createdAt, expiresAt } = request.deployment.record;
      return {
        id,
        url: hosts.deploymentOrigin(id),
        language,
        createdAt: new Date(createdAt).toISOString(),
        expiresAt: new Date(expiresAt).toISOString(),
      };
    },
  );

  app.delete(
    '/api/deployments/:id',
    {
      schema: {
        ...OWNER,
        summary: 'End a deployment now',
        response: { 204: NO_CONTENT, ...FAILURES },
      },
    },
    async (request, reply) => {
      await registry.end(request.params.id);
      return reply.status(204).send(null);
    },
  );

  app.get(
    '/api/deployments/:id/component',
    {
      config: { costly: true },
      schema: { ...OWNER, summary: 'The build as a standalone wasi:http component' },
    },
    async (request, reply) => {
      const file = await components.open(
        request.deployment,
        clientGroup(request.raw, config.trustProxy),
      );
      return reply
        .type('application/wasm')
        .header('content-length', (await file.stat()).size)
        .header(
          'content-disposition',
          `attachment; filename="${request.deployment.record.id}.wasm"`,
        )
        .send(file.createReadStream());
    },
  );
}
