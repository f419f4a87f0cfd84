import { PassThrough } from 'node:stream';
import { checkProject } from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import {
  type DeployLine,
  DeployResultSchema,
  NDJSON,
  ProjectSchema,
  type UpdateResult,
  UpdateResultSchema,
} from '@cloche/protocol';
import type { FastifyReply } from 'fastify';
import { describeSchedules } from '../deployments/cron/plan.ts';
import type { BuildOptions } from '../deployments/deployer.ts';
import type { Updated } from '../deployments/updater.ts';
import { clientGroup, hangUpSignal } from '../http/client.ts';
import { toPublicError } from '../http/errors.ts';
import { requestWarnings } from '../http/unknown-members.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, OWNER, admitDeploy, limitPerMinute } from './access.ts';
import { describeDeployment } from './deployment.ts';

const PROJECT_BODY = { body: { format: 'json', limit: 'PROJECT_BYTES' } } as const;
const STAGED = `With "Accept: ${NDJSON}", one line for each stage and then the result or the error.`;

function toResult({ record, warnings }: Updated, services: Services): UpdateResult {
  const { id, url, expiresAt, maxExpiresAt, version } = describeDeployment(record, services);
  const schedules = record.schedules && describeSchedules(record, Date.now());
  return { id, url, expiresAt, maxExpiresAt, version, warnings, schedules };
}

/** Answers with the result, or with each stage and then the result if the client asks for that. */
async function answer(
  reply: FastifyReply,
  { config, onError }: Services,
  status: number,
  work: (options: BuildOptions) => Promise<UpdateResult>,
): Promise<void> {
  const { request } = reply;
  const signal = hangUpSignal(reply.raw);
  const options = {
    client: clientGroup(request.raw, config.trustProxy),
    signal,
    requestWarnings: requestWarnings(request),
  };
  if (!request.headers.accept?.includes(NDJSON))
    return reply.status(status).send(await work({ ...options, onStage: ignore }));

  const lines = new PassThrough();
  const write = (line: DeployLine<UpdateResult>): void =>
    void lines.write(`${JSON.stringify(line)}\n`);
  void work({
    ...options,
    onStage: (stage) => write({ stage, elapsedMs: Math.round(reply.elapsedTime) }),
  })
    .catch((error: unknown) => {
      const failure = toPublicError(error, request.id, signal.aborted ? ignore : onError);
      reply.fault = failure.code;
      return failure.toBody();
    })
    .then(write)
    .finally(() => lines.end());
  // A proxy that buffers would hold the stages back until the end.
  return reply.status(200).type(NDJSON).header('x-accel-buffering', 'no').send(lines);
}

export function registerDeployRoute(app: App, services: Services): void {
  app.post(
    '/api/deployments',
    {
      onRequest: (request) => admitDeploy(request, services),
      config: PROJECT_BODY,
      schema: {
        summary: 'Build a project and deploy it',
        description: STAGED,
        body: ProjectSchema,
        response: { 201: DeployResultSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const project = checkProject(request.body, services.config.limits);
      return answer(reply, services, 201, async (options) => {
        const deployed = await services.deployer.deploy(project, options);
        return { ...toResult(deployed, services), token: deployed.token };
      });
    },
  );
}

/** The owner token stands in for the access token, which the deploy needed to get it. */
export function registerUpdateRoute(app: App, services: Services): void {
  app.put(
    '/api/deployments/:id',
    {
      async onRequest(request) {
        await limitPerMinute(request, 'deployed', services);
        services.builder.disk.checkRoom();
      },
      config: PROJECT_BODY,
      schema: {
        ...OWNER,
        summary: 'Build a project and put it in the place of the live one',
        description: `The URL, the KV store and the log stay. ${STAGED}`,
        body: ProjectSchema,
        response: { 200: UpdateResultSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const project = checkProject(request.body, services.config.limits);
      return answer(reply, services, 200, async (options) =>
        toResult(await services.updater.update(request.params.id, project, options), services),
      );
    },
  );
}
