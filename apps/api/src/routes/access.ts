import {
  ClocheError,
  ErrorBodySchema,
  LOG_SUBPROTOCOL,
  describeTakedown,
  overLimit,
} from '@cloche/protocol';
import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyRequest,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import { Type } from 'typebox';
import type { Config } from '../config/config.ts';
import type { Deployment } from '../deployments/registry.ts';
import { hashToken, tokenMatches } from '../deployments/secrets.ts';
import { clientGroup } from '../http/client.ts';
import type { Services } from '../services.ts';

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on owner routes, once the token is checked. */
    deployment: Deployment;
  }
}

export const FAILURES = { '4xx': ErrorBodySchema, '5xx': ErrorBodySchema };
export const NO_CONTENT = Type.Null({ description: 'Done' });

/** The part of a route's schema that all owner routes share. */
export const OWNER = { params: Type.Object({ id: Type.String() }), security: [{ owner: [] }] };

/** A browser cannot set headers on a WebSocket, so there the token is offered as a subprotocol. */
function tokenOf({ headers }: FastifyRequest): string | undefined {
  const offered = headers['sec-websocket-protocol']?.split(',').map((name) => name.trim());
  return (
    /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ??
    offered?.find((name) => name !== LOG_SUBPROTOCOL)
  );
}

export async function requireOwner(
  request: FastifyRequest,
  { registry, store }: Services,
): Promise<void> {
  const { id } = request.params as { id: string };
  const deployment = await registry.get(id).catch(async (error: unknown) => {
    if (!(error instanceof ClocheError) || error.code !== 'EXPIRED') throw error;
    const takedown = (await store.deployments.ended(id))?.takedown;
    if (!takedown || !tokenMatches(tokenOf(request), takedown.tokenHash)) throw error;
    const { reason } = takedown;
    throw new ClocheError('EXPIRED', describeTakedown(reason), { reason });
  });
  if (!tokenMatches(tokenOf(request), deployment.record.tokenHash)) {
    throw new ClocheError(
      'UNAUTHORIZED',
      'This needs the token that the deploy returned, as "Authorization: Bearer <token>"',
    );
  }
  request.deployment = deployment;
}

export function hasToken(request: FastifyRequest, token: string): boolean {
  return tokenMatches(tokenOf(request), hashToken(token));
}

export function requireAccess(request: FastifyRequest, { accessToken }: Config): void {
  if (accessToken === undefined || hasToken(request, accessToken)) return;
  throw new ClocheError(
    'UNAUTHORIZED',
    'This server needs its access token, as "Authorization: Bearer <token>"',
  );
}

/** Deploys and shares each have an allowance. Wrong access tokens use it up too, which bounds guessing. */
export async function limitPerMinute(
  request: FastifyRequest,
  action: 'deployed' | 'shared',
  { config, store }: Services,
): Promise<void> {
  const burst = config.limits.DEPLOYS_PER_MINUTE;
  const key = `${action}:${clientGroup(request.raw, config.trustProxy)}`;
  const refusal = await store.rateLimiter.take([{ key, perSecond: burst / 60, burst }]);
  if (!refusal) return;
  const message = overLimit(
    `This client has ${action} more than ${burst} times in a minute`,
    config.limits,
    'DEPLOYS_PER_MINUTE',
  );
  throw new ClocheError('RATE_LIMITED', message, { retryAfterSeconds: refusal.waitSeconds });
}

/** Before the upload is read. */
export async function admitDeploy(request: FastifyRequest, services: Services): Promise<void> {
  await limitPerMinute(request, 'deployed', services);
  requireAccess(request, services.config);
  await services.deployer.checkRoom();
}
