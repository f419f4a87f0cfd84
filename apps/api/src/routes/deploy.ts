import { PassThrough } from 'node:stream';
import { checkProject } from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import {
  type BuildStage,
  type DeployLine,
  type DeployResult,
  DeployResultSchema,
  NDJSON,
  ProjectSchema,
} from '@cloche/protocol';
import type { FastifyRequest } from 'fastify';
import { describeSchedules } from '../deployments/cron/plan.ts';
import { clientGroup, hangUpSignal } from '../http/client.ts';
import { toPublicError } from '../http/errors.ts';
import { requestWarnings } from '../http/unknown-members.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, admitDeploy } from './access.ts';

export function registerDeployRoute(app: App, services: Services): void {
  const { config, deployer, hosts, onError } = services;
  const { limits } = config;
  const clientOf = (request: FastifyRequest): string => clientGroup(request.raw, config.trustProxy);

  app.post(
    '/api/deployments',
    {
      onRequest: (request) => admitDeploy(request, services),
      config: { body: { format: 'json', limit: 'PROJECT_BYTES' } },
      schema: {
        summary: 'Build a project and deploy it',
        description: `With "Accept: ${NDJSON}", one line for each stage and then the result or the error.`,
        body: ProjectSchema,
        response: { 201: DeployResultSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const project = checkProject(request.body, limits);
      const signal = hangUpSignal(reply.raw);
      async function deploy(onStage: (stage: BuildStage) => void): Promise<DeployResult> {
        const { record, token, warnings } = await deployer.deploy(project, {
          client: clientOf(request),
          signal,
          onStage,
          requestWarnings: requestWarnings(request),
        });
        const { id, expiresAt } = record;
        return {
          id,
          url: hosts.deploymentOrigin(id),
          token,
          expiresAt: new Date(expiresAt).toISOString(),
          warnings,
          schedules: record.schedules && describeSchedules(record, record.createdAt),
        };
      }
      if (!request.headers.accept?.includes(NDJSON))
        return reply.status(201).send(await deploy(ignore));

      const lines = new PassThrough();
      const write = (line: DeployLine): void => void lines.write(`${JSON.stringify(line)}\n`);
      void deploy((stage) => write({ stage, elapsedMs: Math.round(reply.elapsedTime) }))
        .catch((error: unknown) => {
          const failure = toPublicError(error, request.id, signal.aborted ? ignore : onError);
          reply.fault = failure.code;
          return failure.toBody();
        })
        .then(write)
        .finally(() => lines.end());
      // A proxy that buffers would hold the stages back until the end.
      return reply
        .status(200 as 201)
        .type(NDJSON)
        .header('x-accel-buffering', 'no')
        .send(lines as never);
    },
  );
}
