import { setImmediate as nextPass } from 'node:timers/promises';
import { collectGarbage } from '@cloche/common/garbage';
import { createCleaner } from '@cloche/common/text';
import { ClocheError, type Limits, secretsOf } from '@cloche/protocol';
import type { Program, Runtime } from '@cloche/runtime';
import { LRUCache } from 'lru-cache';
import type { AssetServer } from '../assets/asset-server.ts';
import type { Site } from '../assets/site.ts';
import { expired, hasEnded, isOutage } from '../store/refusals.ts';
import type { DeploymentRecord, Store, Takedown } from '../store/store.ts';
import { versionOf } from '../store/versions.ts';
import type { EventLog } from './event-log.ts';
import { isDeploymentId } from './secrets.ts';
import { cacheOfVersion } from './version-cache.ts';
import { VersionsInUse } from './versions-in-use.ts';

const SWEEP_MS = 250;
const IDLE_BEFORE_COLLECTION_MS = 2000;
const CACHE_BYTES = 64 * 1024 * 1024;

/** One version of a deployment. Only its expiry ever changes. */
export interface Deployment {
  record: DeploymentRecord;
  site: Site;
  program: Program;
}

export interface RegistryParts {
  limits: Limits;
  store: Store;
  runtime: Runtime;
  log: EventLog;
  assets: AssetServer;
  /** A deployment has ended, or this node is done with one version of it. */
  onEnd(id: string, version?: number): void;
  onError(error: unknown): void;
}

function ifLive(deployment: Deployment): Deployment {
  if (deployment.record.expiresAt <= Date.now()) throw expired();
  return deployment;
}

/** Finds live deployments, and ends those whose time is up. */
export class Registry {
  #parts: RegistryParts;
  #cache = new LRUCache<string, Deployment>({
    maxSize: CACHE_BYTES,
    // The cleaner keeps several spellings of each secret, and a site's patterns are kept parsed.
    sizeCalculation: ({ record }) =>
      1024 +
      JSON.stringify(record.assets).length * 2 +
      JSON.stringify([record.env, record.formerSecrets, record.site]).length * 8,
  });
  #inUse: VersionsInUse;
  #timer: NodeJS.Timeout | null = null;
  #sweeping = Promise.resolve();
  #endedSinceCollection = false;

  constructor(parts: RegistryParts) {
    const { deployments } = parts.store;
    this.#parts = parts;
    this.#inUse = new VersionsInUse({
      store: deployments,
      onFree: (id, version, reason) => {
        parts.runtime.releaseVersion(id, version, reason);
        parts.onEnd(id, version);
        this.#endedSinceCollection = true;
      },
      onError: this.#report,
    });
    deployments.watchEnds((id) => this.#forget(id));
    deployments.watchUpdates((id) => {
      for (const each of id === null ? this.#inUse.ids : [id])
        if (this.#cache.has(each) || this.#inUse.has(each)) this.refresh(each).catch(this.#report);
    });
    this.#scheduleSweep();
  }

  /** Gives the current version. Rejects with NOT_FOUND or EXPIRED. */
  async get(id: string): Promise<Deployment> {
    // The news that another node has changed or ended it may still be on its way.
    const cached = this.#parts.store.shared ? undefined : this.#cache.get(id);
    return cached && cached.record.expiresAt > Date.now() ? cached : this.refresh(id);
  }

  /** The same, but it always asks the store. */
  async refresh(id: string): Promise<Deployment> {
    if (this.#cache.has(id)) {
      const standing = await this.#parts.store.deployments.standing(id);
      if (!standing) this.#forget(id);
      const cached = this.#cache.get(id);
      if (standing && cached?.program.version === standing.version) {
        cached.record.expiresAt = standing.expiresAt;
        return ifLive(cached);
      }
    }
    return ifLive(await this.#load(id));
  }

  /** Keeps this version's code and assets through updates, until the function that it gives is called. */
  hold({ program: { id, version } }: Deployment): () => void {
    return this.#inUse.hold(id, version, this.#cache.peek(id)?.program.version ?? version);
  }

  /** A record's working form, whether or not it is stored yet. */
  assemble(record: DeploymentRecord): Deployment {
    const { store, log, assets, limits } = this.#parts;
    const { id, env, formerSecrets } = record;
    const version = versionOf(record);
    const site = {
      id,
      files: new Map(record.assets.map((asset) => [asset.path, asset])),
      rules: record.site,
    };
    const program: Program = {
      id,
      version,
      env,
      formerSecrets,
      clean: createCleaner(secretsOf(env), limits.LOG_LINE_BYTES, formerSecrets),
      kv: store.kv(id),
      cache: cacheOfVersion(store.cache(id), version),
      // The same object for all versions, which so share one subscription and its limit.
      channels: this.#cache.peek(id)?.program.channels ?? store.channels(id),
      artifact: () => store.deployments.artifact(id, version),
      asset: (request) => assets.fetch(site, request),
      emit: (event) => log.emit(id, event),
    };
    return { record, site, program };
  }

  async end(id: string, takedown?: Takedown): Promise<void> {
    const { store, runtime, log } = this.#parts;
    runtime.release(id, expired());
    // Those who follow the log get its last lines before it is deleted.
    await log.flush(id);
    await nextPass();
    await store.deployments.end(id, takedown);
    this.#forget(id);
  }

  async close(): Promise<void> {
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = null;
    await this.#sweeping;
  }

  /** Drops what this node holds of a deployment that has ended. */
  #forget(id: string): void {
    const { runtime, log } = this.#parts;
    this.#cache.delete(id);
    runtime.release(id, expired());
    log.forget(id);
    this.#inUse.forget(id);
    this.#parts.onEnd(id);
    this.#endedSinceCollection = true;
  }

  async #load(id: string): Promise<Deployment> {
    const { deployments } = this.#parts.store;
    const record = isDeploymentId(id) ? await deployments.find(id) : null;
    if (!record) {
      if (isDeploymentId(id) && (await deployments.ended(id))) throw expired();
      throw new ClocheError('NOT_FOUND', 'There is no deployment with this name.');
    }
    const [known, version] = [this.#cache.peek(id), versionOf(record)];
    if (known?.program.version === version) {
      known.record.expiresAt = record.expiresAt;
      return known;
    }
    const deployment = this.assemble(record);
    this.#cache.set(id, deployment);
    if (known || version > 1) this.#inUse.noteUpdate(id, version, known?.program.version);
    return deployment;
  }

  #report = (error: unknown): void => {
    if (!isOutage(error) && !hasEnded(error)) this.#parts.onError(error);
  };

  #scheduleSweep(): void {
    this.#timer = setTimeout(() => {
      this.#sweeping = this.#sweep()
        .catch(this.#report)
        .then(() => {
          if (this.#timer) this.#scheduleSweep();
        });
    }, SWEEP_MS).unref();
  }

  async #sweep(): Promise<void> {
    const { store, runtime } = this.#parts;
    const due = await store.deployments.due(Date.now());
    await Promise.all(due.map((id) => this.end(id)));
    await this.#inUse.tend(Date.now());
    await store.tidy();
    // An idle server allocates nothing, so nothing else would make it let go of their snapshots.
    if (
      this.#endedSinceCollection &&
      due.length === 0 &&
      runtime.idleMs > IDLE_BEFORE_COLLECTION_MS
    ) {
      this.#endedSinceCollection = false;
      collectGarbage();
    }
  }
}
