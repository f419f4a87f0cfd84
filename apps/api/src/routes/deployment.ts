import { type DeploymentInfo, DeploymentInfoSchema } from '@cloche/protocol';
import { maxExpiry } from '../deployments/expiry.ts';
import { clientGroup } from '../http/client.ts';
import type { Services } from '../services.ts';
import type { DeploymentRecord } from '../store/store.ts';
import { versionOf } from '../store/versions.ts';
import { type App, FAILURES, NO_CONTENT, OWNER } from './access.ts';

export function describeDeployment(
  record: DeploymentRecord,
  { hosts, config }: Services,
): DeploymentInfo {
  const { id, language, createdAt, expiresAt } = record;
  return {
    id,
    url: hosts.deploymentOrigin(id),
    language,
    createdAt: new Date(createdAt).toISOString(),
    expiresAt: new Date(expiresAt).toISOString(),
    maxExpiresAt: new Date(maxExpiry(record, config.limits)).toISOString(),
    version: versionOf(record),
  };
}

export function registerDeploymentRoutes(app: App, services: Services): void {
  const { config, registry, components, updater } = services;
  app.get(
    '/api/deployments/:id',
    {
      schema: {
        ...OWNER,
        summary: 'Describe a deployment',
        response: { 200: DeploymentInfoSchema, ...FAILURES },
      },
    },
    async (request) => describeDeployment(request.deployment.record, services),
  );

  app.post(
    '/api/deployments/:id/extend',
    {
      config: { costly: true },
      schema: {
        ...OWNER,
        summary: 'Give a deployment another lifetime from now, up to maxExpiresAt',
        response: { 200: DeploymentInfoSchema, ...FAILURES },
      },
    },
    async (request) => describeDeployment(await updater.extend(request.params.id), services),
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
      const release = registry.hold(request.deployment);
      const file = await components
        .open(request.deployment, clientGroup(request.raw, config.trustProxy))
        .finally(release);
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
