import { ignore } from '@cloche/common/ignore';
import { LiveDeployments } from '../../admin/live-deployments.ts';
import type { Services } from '../../services.ts';
import type { App } from '../access.ts';
import { registerAdminBlockRoutes } from './blocks.ts';
import { registerAdminDeploymentRoutes } from './deployments.ts';
import { requireOperator } from './operator.ts';
import { registerAdminShareRoutes } from './shares.ts';

const PRUNE_BLOCKS_MS = 60 * 60 * 1000;

/** `app` must be a scope of its own, since all its routes will need the operator token. */
export function registerAdminRoutes(app: App, services: Services): void {
  const { store, registry, hosts } = services;
  const live = new LiveDeployments(store.deployments, registry, hosts);
  requireOperator(app, services);
  registerAdminDeploymentRoutes(app, live, hosts);
  registerAdminShareRoutes(app, store.shares);
  registerAdminBlockRoutes(app, store.blocks, live);

  // Listing deletes the blocks that have run out, and so their addresses.
  const pruning = setInterval(
    () => void store.blocks.list().catch(ignore),
    PRUNE_BLOCKS_MS,
  ).unref();
  app.addHook('onClose', async () => clearInterval(pruning));
}
