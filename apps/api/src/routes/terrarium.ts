// The upload protocol of terrctl, Terrarium's client. It reads only the JSON of a reply, and of an
// upload's only the id, so a refusal too gets an id whose status tells of it.
import { readUpload } from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import { clip, escapeControls } from '@cloche/common/text';
import type { BuildStage, ClocheError } from '@cloche/protocol';
import type { FastifyRequest } from 'fastify';
import { type Static, Type } from 'typebox';
import { newDeploymentId, newToken } from '../deployments/secrets.ts';
import { clientGroup } from '../http/client.ts';
import { toPublicError } from '../http/errors.ts';
import type { Services } from '../services.ts';
import { type App, admitDeploy } from './access.ts';

/** terrctl reads 4,096 bytes of a reply. */
const MAX_MESSAGE_JSON_BYTES = 3800;

const STAGES: Record<BuildStage, string> = {
  queued: 'Upload complete, waiting for build...',
  building: 'Building...',
  starting: 'Generating machine code...',
  publishing: 'Deploying...',
};

const outcome = { success: Type.Boolean(), message: Type.String() };
const UploadedSchema = Type.Object({
  id: Type.String(),
  ...outcome,
  token: Type.Optional(Type.String()),
});
const StatusSchema = Type.Object({ status: Type.String(), ...outcome, done: Type.Boolean() });
type Status = Static<typeof StatusSchema>;

/** The message goes to a terminal. */
function describe({ code, message, details: { diagnostics } }: ClocheError): string {
  const places = (code === 'BUILD_FAILED' ? diagnostics : undefined)?.map(
    (each) => `${each.file}:${each.line}:${each.column}: ${each.message}`,
  );
  let text = clip(
    escapeControls(`${code}: ${places?.join('\n') ?? message}`),
    MAX_MESSAGE_JSON_BYTES,
  );
  while (Buffer.byteLength(JSON.stringify(text)) > MAX_MESSAGE_JSON_BYTES)
    text = clip(text, Buffer.byteLength(text) - 100);
  return text;
}

function failed(failure: ClocheError): Status {
  return { status: 'failed', message: describe(failure), success: false, done: true };
}

function underWay(stage: BuildStage): Status {
  return { status: stage, message: STAGES[stage], success: true, done: false };
}

export function registerTerrariumRoutes(app: App, services: Services): void {
  const { config, deployer, registry, hosts, store, onError } = services;
  const closing = new AbortController();
  app.addHook('onClose', async () => closing.abort());

  /** In the store, since the next question may come to another node. */
  const note = (id: string, status: Status): Promise<void> =>
    store.notes.set(`upload:${id}`, JSON.stringify(status)).catch(ignore);

  function publicError(error: unknown, request: FastifyRequest, quiet = false): ClocheError {
    return toPublicError(error, request.id, quiet ? ignore : onError);
  }

  app.post(
    '/deploy',
    {
      onRequest: (request) => admitDeploy(request, services),
      config: { body: { format: 'json', limit: 'PROJECT_BYTES' } },
      schema: {
        summary: "Upload a tar, as Terrarium's terrctl does",
        body: Type.Object({ lang: Type.Optional(Type.String()), tar: Type.String() }),
        response: { default: UploadedSchema },
      },
      errorHandler(error, request, reply) {
        const id = newDeploymentId();
        const failure = publicError(error, request, request.raw.socket.destroyed);
        reply.fault = failure.code;
        if (failure.retryAfter) reply.header('retry-after', failure.retryAfter);
        void note(id, failed(failure)).then(() =>
          reply.status(failure.status).send({ id, success: false, message: describe(failure) }),
        );
      },
    },
    async (request, reply) => {
      const project = await readUpload(request.body.tar, request.body.lang, config.limits);
      // A client that has left would no longer pay for the upload that waits in the queue.
      reply.hold(0);
      const [id, token] = [newDeploymentId(), newToken()];
      const { signal } = closing;
      const client = clientGroup(request.raw, config.trustProxy);
      const queued = note(id, underWay('queued'));
      reply.holdUntil(
        deployer
          .deploy(project, {
            id,
            token,
            client,
            signal,
            onStage: (stage) => void note(id, underWay(stage)),
          })
          .catch((error: unknown) => note(id, failed(publicError(error, request, signal.aborted)))),
      );
      await queued;
      return { id, success: true, message: STAGES.queued, token };
    },
  );

  app.get(
    '/status/:id',
    {
      schema: {
        summary: 'How far an upload has got',
        params: Type.Object({ id: Type.String() }),
        response: { 200: StatusSchema },
      },
    },
    async (request): Promise<Status> => {
      const { id } = request.params;
      return registry.get(id).then(
        () => ({
          status: 'ready',
          message: `Deploy complete: ${hosts.deploymentOrigin(id)}`,
          success: true,
          done: true,
        }),
        async (error: unknown) => {
          const failure = publicError(error, request);
          const noted = failure.code === 'NOT_FOUND' && (await store.notes.get(`upload:${id}`));
          return noted ? (JSON.parse(noted) as Status) : failed(failure);
        },
      );
    },
  );
}
