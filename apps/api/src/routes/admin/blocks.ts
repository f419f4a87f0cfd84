import { enclosingRanges } from '@cloche/common/addresses';
import {
  type BlockInfo,
  BlockInfoSchema,
  BlockRequestSchema,
  BlockResultSchema,
  ClocheError,
  UnblockResultSchema,
} from '@cloche/protocol';
import { Type } from 'typebox';
import type { LiveDeployments } from '../../admin/live-deployments.ts';
import { toClientRange } from '../../admin/names.ts';
import type { Block, BlockStore } from '../../store/store.ts';
import { type App, FAILURES } from '../access.ts';
import { OPERATOR } from './operator.ts';

function toInfo({ createdAt, expiresAt, ...rest }: Block): BlockInfo {
  return {
    ...rest,
    createdAt: new Date(createdAt).toISOString(),
    expiresAt: expiresAt === undefined ? undefined : new Date(expiresAt).toISOString(),
  };
}

export function registerAdminBlockRoutes(
  app: App,
  blocks: BlockStore,
  live: LiveDeployments,
): void {
  app.get(
    '/api/admin/blocks',
    {
      config: { action: 'blocks' },
      schema: {
        ...OPERATOR,
        summary: 'List the blocks in force, the oldest first',
        response: { 200: Type.Object({ blocks: Type.Array(BlockInfoSchema) }), ...FAILURES },
      },
    },
    async () => ({
      blocks: (await blocks.list()).sort((a, b) => a.createdAt - b.createdAt).map(toInfo),
    }),
  );

  app.post(
    '/api/admin/blocks',
    {
      // An operator whose own address is blocked must still be able to act.
      config: { action: 'block', body: { format: 'json', limit: 'PROJECT_BYTES' }, costly: false },
      schema: {
        ...OPERATOR,
        summary: 'Block a client, in place of any block of the same one',
        body: BlockRequestSchema,
        response: { 201: BlockResultSchema, ...FAILURES },
      },
    },
    async (request, reply) => {
      const { reason, seconds, endDeployments } = request.body;
      const client = toClientRange(request.body.client);
      const ended: string[] = [];
      request.audit = { client, reason, seconds, ended };
      const createdAt = Date.now();
      const block = { client, reason, createdAt, expiresAt: seconds && createdAt + seconds * 1000 };
      await blocks.put(block);
      if (endDeployments) for await (const id of live.endAll(client, reason)) ended.push(id);
      return reply.status(201).send({ ...toInfo(block), ended });
    },
  );

  app.delete(
    '/api/admin/blocks/:client',
    {
      config: { action: 'unblock' },
      schema: {
        ...OPERATOR,
        summary: 'Remove a block',
        params: Type.Object({ client: Type.String() }),
        response: { 200: UnblockResultSchema, ...FAILURES },
      },
    },
    async (request) => {
      const client = toClientRange(request.params.client);
      request.audit = { client };
      const found = (await blocks.find(enclosingRanges(client))).map((block) => block.client);
      const wider = found.filter((range) => range !== client);
      if (!found.includes(client)) {
        const advice =
          wider.length > 0 ? ` It is part of ${wider.join(' and ')}: unblock that.` : '';
        throw new ClocheError('NOT_FOUND', `There is no block of exactly ${client}.${advice}`);
      }
      await blocks.remove(client);
      return { client, stillBlockedBy: wider };
    },
  );
}
