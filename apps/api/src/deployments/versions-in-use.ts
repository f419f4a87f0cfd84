import type { ClocheError } from '@cloche/protocol';
import { versionDropped } from '../store/refusals.ts';
import type { DeploymentStore } from '../store/store.ts';
import { OLD_VERSION_MS } from '../store/versions.ts';

/** It is longer than an update keeps a version unasked, so those in use are the last to be dropped. */
const LEASE = { lastsMs: OLD_VERSION_MS + 5000, renewMs: 3000 };

export interface VersionsParts {
  store: DeploymentStore;
  /** This node is done with a version. With a reason, what still uses it has to end. */
  onFree: (id: string, version: number, reason?: ClocheError) => void;
  onError: (error: unknown) => void;
}

interface Uses {
  latest: number;
  /** By version. */
  counts: Map<number, number>;
}

/**
 * Counts what uses each version on this node. While an old one is in use, the node renews a lease on
 * it in the store. When its leases have run out, it has the store drop what no other node holds.
 */
export class VersionsInUse {
  #parts: VersionsParts;
  #uses = new Map<string, Uses>();
  /** When to look again at each deployment that may have old versions. */
  #plans = new Map<string, { renewAt: number; dropAt: number; leasedUntil: number }>();

  constructor(parts: VersionsParts) {
    this.#parts = parts;
  }

  /** The deployments that anything uses. */
  get ids(): string[] {
    return [...this.#uses.keys()];
  }

  has(id: string): boolean {
    return this.#uses.has(id);
  }

  /** Gives the way to let go, which must be called once. */
  hold(id: string, version: number, latest: number): () => void {
    const uses = this.#uses.getOrInsertComputed(id, () => ({ latest, counts: new Map() }));
    const { counts } = uses;
    counts.set(version, (counts.get(version) ?? 0) + 1);
    return () => {
      const left = (counts.get(version) ?? 0) - 1;
      if (left > 0) return void counts.set(version, left);
      counts.delete(version);
      if (counts.size === 0) this.#uses.delete(id);
      if (version !== uses.latest) this.#parts.onFree(id, version);
    };
  }

  /** `replaced` is the version that this node served until now, if any. */
  noteUpdate(id: string, latest: number, replaced?: number): void {
    const uses = this.#uses.get(id);
    if (uses) uses.latest = latest;
    if (replaced !== undefined && !uses?.counts.has(replaced)) this.#parts.onFree(id, replaced);
    const now = Date.now();
    const dropAt = now + LEASE.lastsMs;
    this.#plans.set(id, { renewAt: now, dropAt, leasedUntil: dropAt });
    void this.#tend(id, now);
  }

  forget(id: string): void {
    this.#plans.delete(id);
  }

  /** Renews and drops what is due. Never rejects. */
  async tend(now: number): Promise<void> {
    await Promise.all(this.#plans.keys().map((id) => this.#tend(id, now)));
  }

  async #tend(id: string, now: number): Promise<void> {
    const { store, onFree, onError } = this.#parts;
    const plan = this.#plans.get(id);
    if (!plan || now < plan.renewAt) return;
    plan.renewAt = now + LEASE.renewMs;
    const uses = this.#uses.get(id);
    const old = [...(uses?.counts.keys() ?? [])].filter((version) => version !== uses?.latest);
    const until = now + LEASE.lastsMs;
    const isDropDue = now >= plan.dropAt;
    if (isDropDue) plan.dropAt = until;
    try {
      const leases = old.map(async (version) => {
        if (!(await store.keepVersion(id, version, until))) onFree(id, version, versionDropped());
      });
      if (old.length > 0) plan.leasedUntil = until;
      await Promise.all(leases);
      if (!isDropDue) return;
      await store.dropVersions(id, now);
      if (now >= plan.leasedUntil && this.#plans.get(id) === plan) this.#plans.delete(id);
    } catch (error) {
      onError(error);
    }
  }
}
