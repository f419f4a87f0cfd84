// What the operator's routes take and give.
import { type Static, Type } from 'typebox';
import { DeploymentInfoSchema } from './deployment.ts';

/** The owner or the blocked client is shown it. */
export const ReasonSchema = Type.String({ maxLength: 500 });

export const AdminDeploymentSchema = Type.Object({
  ...DeploymentInfoSchema.properties,
  /** Missing if an earlier release deployed it. */
  client: Type.Optional(Type.String()),
  usage: Type.Object({
    requests: Type.Integer(),
    cpuMs: Type.Number(),
    codeBytes: Type.Integer({ description: 'The built program and the assets' }),
    kvBytes: Type.Integer(),
    cacheBytes: Type.Integer(),
    logBytes: Type.Integer(),
  }),
});
export type AdminDeployment = Static<typeof AdminDeploymentSchema>;

export const AdminListingSchema = Type.Object({
  deployments: Type.Array(AdminDeploymentSchema),
  cursor: Type.Union([Type.String(), Type.Null()]),
});
export type AdminListing = Static<typeof AdminListingSchema>;

export const RemovedShareSchema = Type.Object({ id: Type.String(), freedBytes: Type.Integer() });
export type RemovedShare = Static<typeof RemovedShareSchema>;

export const BlockRequestSchema = Type.Object({
  client: Type.String({ description: 'An IP address, or a range such as 192.0.2.0/24' }),
  reason: Type.Optional(ReasonSchema),
  seconds: Type.Optional(
    Type.Integer({ minimum: 1, maximum: 2_000_000_000, description: 'By default, until removed' }),
  ),
  endDeployments: Type.Optional(Type.Boolean()),
});
export type BlockRequest = Static<typeof BlockRequestSchema>;

export const BlockInfoSchema = Type.Object({
  client: Type.String(),
  reason: Type.Optional(Type.String()),
  createdAt: Type.String(),
  expiresAt: Type.Optional(Type.String()),
});
export type BlockInfo = Static<typeof BlockInfoSchema>;

export const BlockResultSchema = Type.Object({
  ...BlockInfoSchema.properties,
  ended: Type.Array(Type.String(), { description: 'The ids of the deployments that it ended' }),
});
export type BlockResult = Static<typeof BlockResultSchema>;

export const UnblockResultSchema = Type.Object({
  client: Type.String(),
  stillBlockedBy: Type.Array(Type.String(), { description: 'Wider blocks that hold the client' }),
});
export type UnblockResult = Static<typeof UnblockResultSchema>;
