import { ReasonSchema, RemovedShareSchema } from '@cloche/protocol';
import { Type } from 'typebox';
import { toShareId } from '../../admin/names.ts';
import { allowShare, removeShare } from '../../shares/shares.ts';
import type { ShareStore } from '../../store/store.ts';
import { type App, FAILURES } from '../access.ts';
import { OPERATOR } from './operator.ts';

const ONE = {
  ...OPERATOR,
  params: Type.Object({ share: Type.String({ description: 'An id, or a link' }) }),
};

export function registerAdminShareRoutes(app: App, shares: ShareStore): void {
  app.delete(
    '/api/admin/shares/:share',
    {
      config: { action: 'remove-share' },
      schema: {
        ...ONE,
        summary: 'Remove a share, and ban the same files from being shared again',
        querystring: Type.Object({ reason: Type.Optional(ReasonSchema) }),
        response: { 200: RemovedShareSchema, ...FAILURES },
      },
    },
    async (request) => {
      const id = toShareId(request.params.share);
      request.audit = { share: id, reason: request.query.reason };
      return { id, freedBytes: await removeShare(shares, id) };
    },
  );

  app.delete(
    '/api/admin/share-bans/:share',
    {
      config: { action: 'allow-share' },
      schema: {
        ...ONE,
        summary: "Let a removed share's files be shared again",
        response: { 200: Type.Object({ id: Type.String() }), ...FAILURES },
      },
    },
    async (request) => {
      const id = toShareId(request.params.share);
      request.audit = { share: id };
      await allowShare(shares, id);
      return { id };
    },
  );
}
