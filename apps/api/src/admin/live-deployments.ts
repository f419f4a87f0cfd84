import { setImmediate as nextPass } from 'node:timers/promises';
import { rangeHolds } from '@cloche/common/addresses';
import { roundMs } from '@cloche/common/text';
import { type AdminDeployment, type AdminListing, ClocheError } from '@cloche/protocol';
import type { Registry } from '../deployments/registry.ts';
import type { Hosts } from '../http/hosts.ts';
import { expired } from '../store/refusals.ts';
import type { DeploymentStore, DeploymentSummary, ListPosition } from '../store/store.ts';

const READ_AT_ONCE = 200;
const NO_REASON = 'No reason was given.';

function toPosition(cursor: string): ListPosition {
  const [, expiresAt, id] = /^(\d{1,16})\.([a-z-]+)$/.exec(cursor) ?? [];
  if (id) return { expiresAt: Number(expiresAt), id };
  throw new ClocheError('INVALID_REQUEST', 'The cursor is not one that a listing gave');
}

/** The operator's view of the deployments on all nodes. */
export class LiveDeployments {
  #store: DeploymentStore;
  #registry: Registry;
  #hosts: Hosts;

  constructor(store: DeploymentStore, registry: Registry, hosts: Hosts) {
    this.#store = store;
    this.#registry = registry;
    this.#hosts = hosts;
  }

  /** Those that expire first come first. */
  async list(limit: number, range?: string, cursor?: string): Promise<AdminListing> {
    const deployments: AdminDeployment[] = [];
    let last = '';
    for await (const summary of this.#each(range, cursor ? toPosition(cursor) : undefined)) {
      if (deployments.length === limit) return { deployments, cursor: last };
      const found = await this.#withUsage(summary);
      if (found) deployments.push(found);
      last = `${summary.expiresAt}.${summary.id}`;
      // SQLite answers without a pause, and requests must be served in between.
      await nextPass();
    }
    return { deployments, cursor: null };
  }

  async describe(id: string): Promise<AdminDeployment> {
    const found = await this.#withUsage((await this.#registry.get(id)).record);
    if (!found) throw expired();
    return found;
  }

  /** Gives it as it was, since its client is forgotten with it. */
  async end(id: string, reason?: string): Promise<AdminDeployment> {
    const found = await this.describe(id);
    await this.#takeDown(id, reason);
    return found;
  }

  /** Gives each id once it has ended. */
  async *endAll(range: string, reason?: string): AsyncGenerator<string> {
    for await (const { id } of this.#each(range)) if (await this.#takeDown(id, reason)) yield id;
  }

  async #takeDown(id: string, reason?: string): Promise<boolean> {
    const record = await this.#store.find(id);
    if (!record) return false;
    await this.#registry.end(id, { reason: reason || NO_REASON, tokenHash: record.tokenHash });
    return true;
  }

  async *#each(range?: string, from?: ListPosition): AsyncGenerator<DeploymentSummary> {
    for (let after = from; ; await nextPass()) {
      const page = await this.#store.list(after, READ_AT_ONCE);
      yield* page.filter(({ client = '' }) => !range || rangeHolds(range, client));
      if (page.length < READ_AT_ONCE) return;
      after = page.at(-1);
    }
  }

  async #withUsage(summary: DeploymentSummary): Promise<AdminDeployment | null> {
    const { id, language, client, createdAt, expiresAt } = summary;
    const usage = await this.#store.usage(id);
    if (!usage) return null;
    return {
      id,
      url: this.#hosts.deploymentOrigin(id),
      language,
      createdAt: new Date(createdAt).toISOString(),
      expiresAt: new Date(expiresAt).toISOString(),
      client,
      usage: { ...usage, cpuMs: roundMs(usage.cpuMs) },
    };
  }
}
