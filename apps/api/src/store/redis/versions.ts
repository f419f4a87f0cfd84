import { ignore } from '@cloche/common/ignore';
import type { Limits } from '@cloche/protocol';
import { positionsOf } from '../formats.ts';
import { expired } from '../refusals.ts';
import type { DeploymentContent, DeploymentRecord, Standing } from '../store.ts';
import { OLD_VERSION_MS, type StoredFile, filesOf, planDrops, versionOf } from '../versions.ts';
import type { Connection } from './connection.ts';
import { LIVE, UPDATED_CHANNEL, keyOf, keysOf } from './keys.ts';
import { type StoredRecord, chunkField, contentValues } from './records.ts';
import * as scripts from './version-scripts.ts';

type Listed = [version: Buffer, codeBytes: number, keptUntil: Buffer, files: Buffer];

/** The part of the deployments' store that changes a live one. */
export class RedisVersions {
  #redis: Connection;
  #limits: Limits;

  constructor(redis: Connection, limits: Limits) {
    this.#redis = redis;
    this.#limits = limits;
  }

  async update(
    previous: DeploymentRecord,
    next: DeploymentRecord,
    content: DeploymentContent,
  ): Promise<boolean> {
    const { id, expiresAt } = next;
    const now = Date.now();
    const old = [
      versionOf(previous),
      JSON.stringify(filesOf(previous.assets)),
      now + OLD_VERSION_MS,
    ];
    const values = [now, expiresAt, id, ...old, ...contentValues(next, content)];
    const outcome = await this.#redis.large.run<number>(scripts.UPDATE, keysOf(id), values);
    if (outcome < 0) throw expired();
    if (outcome === 0) return false;
    // The update stands whatever becomes of these, and a node's sweep makes up for either.
    await Promise.all([this.relist(id, expiresAt), this.dropVersions(id, now)]).catch(ignore);
    return true;
  }

  async extend(id: string, expiresAt: number): Promise<void> {
    const values = [Date.now(), expiresAt];
    if ((await this.#redis.run<number>(scripts.EXTEND, keysOf(id), values)) < 0) throw expired();
    await this.relist(id, expiresAt).catch(ignore);
  }

  async keepVersion(id: string, version: number, until: number): Promise<boolean> {
    const kept = await this.#redis.run<number>(scripts.KEEP_VERSION, keysOf(id), [version, until]);
    if (kept < 0) throw expired();
    return kept === 1;
  }

  async dropVersions(id: string, now: number): Promise<void> {
    const keys = keysOf(id);
    const [json, listed] = await this.#redis.run<[Buffer | null, Listed[]]>(
      scripts.LIST_VERSIONS,
      keys,
    );
    if (!json) return;
    const current = JSON.parse(String(json)) as StoredRecord;
    const old = listed.map(([version, codeBytes, keptUntil, files]) => ({
      version: Number(version),
      codeBytes,
      keptUntil: Number(keptUntil),
      files: JSON.parse(String(files)) as StoredFile[],
    }));
    const { versions, files } = planDrops(current.assets, old, now, this.#limits);
    if (versions.length === 0) return;
    const fields = versions.flatMap((each) => scripts.OLD_FIELDS.map((name) => `${each} ${name}`));
    const chunks = files.flatMap(([name, size]) =>
      positionsOf(size).map((index) => chunkField(name, index)),
    );
    const values = [versionOf(current), fields.length, ...fields, ...chunks];
    await this.#redis.run(scripts.DROP_VERSIONS, keys, values);
  }

  /** It is asked for every request, so it is one plain command unless an earlier release stored it. */
  async standing(id: string): Promise<Standing | null> {
    const { small } = this.#redis;
    const [format, version, expiry] = await small.send<(Buffer | null)[]>(
      'HMGET',
      keyOf(id, 'record'),
      'format',
      'version',
      'expiresAt',
    );
    if (!format) return null;
    const expiresAt = expiry ?? (await small.send('HGET', keyOf(id, 'state'), 'expiresAt'));
    return { version: Number(version ?? 1), expiresAt: Number(expiresAt) };
  }

  watchUpdates(listener: (id: string | null) => void): void {
    this.#redis.subscribe(UPDATED_CHANNEL, (id) => listener(id && id.toString()));
  }

  /** The list of live deployments is in another cluster slot, so it follows in a step of its own. */
  protected async relist(id: string, expiresAt: number): Promise<void> {
    await this.#redis.send('ZADD', LIVE, 'XX', 'GT', expiresAt, id);
  }
}
