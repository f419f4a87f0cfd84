import { setImmediate as nextPass } from 'node:timers/promises';
import { collectGarbage } from '@cloche/common/garbage';
import { createCleaner } from '@cloche/common/text';
import { ClocheError, type Limits, secretsOf } from '@cloche/protocol';
import type { Program, Runtime } from '@cloche/runtime';
import { LRUCache } from 'lru-cache';
import type { AssetServer } from '../assets/asset-server.ts';
import type { Site } from '../assets/site.ts';
import { expired, isOutage } from '../store/refusals.ts';
import type { DeploymentRecord, Store, Takedown } from '../store/store.ts';
import type { EventLog } from './event-log.ts';
import { isDeploymentId } from './secrets.ts';

const SWEEP_MS = 250;
const IDLE_BEFORE_COLLECTION_MS = 2000;
const CACHE_BYTES = 64 * 1024 * 1024;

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
  onEnd(id: string): void;
  onError(error: unknown): void;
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
      JSON.stringify([record.env, record.site]).length * 8,
  });
  #timer: NodeJS.Timeout | null = null;
  #sweeping = Promise.resolve();
  #endedSinceCollection = false;

  constructor(parts: RegistryParts) {
    this.#parts = parts;
    parts.store.deployments.watchEnds((id) => this.#forget(id));
    this.#scheduleSweep();
  }

  /** Rejects with NOT_FOUND or EXPIRED. */
  async get(id: string): Promise<Deployment> {
    const { store } = this.#parts;
    // The news that another node has ended it may still be on its way.
    if (store.shared && this.#cache.has(id) && !(await store.deployments.has(id))) this.#forget(id);
    const deployment = this.#cache.get(id) ?? (await this.#load(id));
    if (deployment.record.expiresAt <= Date.now()) throw expired();
    return deployment;
  }

  /** A record's working form, whether or not it is stored yet. */
  assemble(record: DeploymentRecord): Deployment {
    const { store, log, assets, limits } = this.#parts;
    const { id, env } = record;
    const site = {
      id,
      files: new Map(record.assets.map((asset) => [asset.path, asset])),
      rules: record.site,
    };
    const program: Program = {
      id,
      env,
      clean: createCleaner(secretsOf(env), limits.LOG_LINE_BYTES),
      kv: store.kv(id),
      cache: store.cache(id),
      channels: store.channels(id),
      artifact: () => store.deployments.artifact(id),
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
    const deployment = this.assemble(record);
    this.#cache.set(id, deployment);
    return deployment;
  }

  #scheduleSweep(): void {
    this.#timer = setTimeout(() => {
      this.#sweeping = this.#sweep()
        .catch((error: unknown) => isOutage(error) || this.#parts.onError(error))
        .then(() => {
          if (this.#timer) this.#scheduleSweep();
        });
    }, SWEEP_MS).unref();
  }

  async #sweep(): Promise<void> {
    const { store, runtime } = this.#parts;
    const due = await store.deployments.due(Date.now());
    await Promise.all(due.map((id) => this.end(id)));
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
