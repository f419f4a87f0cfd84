import { discardBody } from '@cloche/common/bodies';
import { Type } from 'typebox';
import { ticketPath } from '../preview/credentials.ts';
import type { Services } from '../services.ts';
import { type App, FAILURES, OWNER } from './access.ts';

export function registerPreviewRoutes(app: App, { hosts }: Services): void {
  app.get(
    '/api/deployments/:id/preview',
    {
      schema: {
        ...OWNER,
        summary: "The address of the editor's preview frame",
        response: { 200: Type.Object({ url: Type.String() }), ...FAILURES },
      },
    },
    async ({ deployment: { record } }) => ({
      url: hosts.deploymentOrigin(record.id) + ticketPath(record),
    }),
  );

  app.get(
    '/api/deployments/:id/asset',
    {
      schema: {
        ...OWNER,
        summary: 'The asset that a path leads to, without running the program',
        description: 'If there is none, the status is 204.',
        querystring: Type.Object({ path: Type.String({ pattern: '^/' }) }),
      },
    },
    async ({ deployment: { program }, query }, reply) => {
      const { status, body } = await program.asset({
        method: 'GET',
        url: hosts.deploymentOrigin(program.id) + query.path,
        headers: [['sec-fetch-mode', 'navigate']],
      });
      if (body && status === 200) return reply.type('application/octet-stream').send(body);
      discardBody(body);
      return reply.status(204).send();
    },
  );
}
