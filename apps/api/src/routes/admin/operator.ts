// What all of the operator's routes share: the token, and the line in the server's log.
import { ClocheError } from '@cloche/protocol';
import type { FastifyRequest } from 'fastify';
import { clientAddress, clientGroup } from '../../http/client.ts';
import type { Services } from '../../services.ts';
import { TokenBuckets } from '../../store/token-buckets.ts';
import { type App, hasToken } from '../access.ts';

const WRONG_TOKENS = { perSecond: 10 / 60, burst: 10 };

export const OPERATOR = { tags: ['operator'], security: [{ operator: [] }] };

declare module 'fastify' {
  interface FastifyContextConfig {
    /** What an operator's route is called in the log. */
    action?: string;
  }
  interface FastifyRequest {
    /** What the log will say of the action, filled in as it goes. */
    audit?: Record<string, unknown>;
  }
}

export function requireOperator(app: App, { config, observer }: Services): void {
  // Not the store's, so that the operator still gets in when Redis is full.
  const guesses = new TokenBuckets();

  async function checkToken(request: FastifyRequest): Promise<void> {
    if (!config.operatorToken)
      throw new ClocheError(
        'NOT_FOUND',
        "The operator's routes are off. Start the server with CLOCHE_OPERATOR_TOKEN to turn them on.",
      );
    // Paid for before the comparison, or a refusal would still tell a wrong token from the right one.
    const bucket = { key: clientGroup(request.raw, config.trustProxy), ...WRONG_TOKENS };
    const refusal = await guesses.take([bucket]);
    if (refusal) {
      const message = `This client has sent ${WRONG_TOKENS.burst} wrong operator tokens in a minute`;
      throw new ClocheError('RATE_LIMITED', message, { retryAfterSeconds: refusal.waitSeconds });
    }
    // Only from here on, so that strangers cannot flood the log.
    request.audit = {};
    if (!hasToken(request, config.operatorToken))
      throw new ClocheError(
        'UNAUTHORIZED',
        'This needs the operator token, as "Authorization: Bearer <token>"',
      );
    await guesses.take([{ ...bucket, cost: -1 }]);
  }

  app.decorateRequest('audit');
  app.addHook('onRequest', checkToken);
  app.addHook('onSend', async (request, reply) => {
    if (!request.audit) return;
    observer.audit({
      requestId: request.id,
      operator: clientAddress(request.raw, config.trustProxy),
      action: request.routeOptions.config.action,
      ...request.audit,
      outcome: reply.fault ?? 'done',
    });
  });
}
