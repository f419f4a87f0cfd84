import { refuseIfBlocked } from '../deployments/blocks.ts';
import { clientGroup } from '../http/client.ts';
import type { Services } from '../services.ts';
import type { App } from './access.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Whether blocked clients are refused. By default, they are where a route takes a body. */
    costly?: boolean;
  }
}

/** Keeps blocked clients from what builds, stores or runs something. They can still read and delete. */
export function registerBlockGuard(app: App, { config, store }: Services): void {
  app.addHook('onRequest', async (request) => {
    const { body, costly = body !== undefined } = request.routeOptions.config;
    if (costly) await refuseIfBlocked(store.blocks, clientGroup(request.raw, config.trustProxy));
  });
}
