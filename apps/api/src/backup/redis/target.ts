import { ignore } from '@cloche/common/ignore';
import { messageOf } from '@cloche/common/text';
import { ClocheError, type Limits } from '@cloche/protocol';
import { RedisBlocks } from '../../store/redis/blocks.ts';
import { Connection } from '../../store/redis/connection.ts';
import {
  ALARMS,
  BANNED_SHARES,
  BLOCKS,
  LIVE,
  SHARE_TOTAL,
  keyOf,
  keysOf,
  shareKey,
} from '../../store/redis/keys.ts';
import { RedisStore } from '../../store/redis/redis-store.ts';
import { REMEMBER_ENDED_MS } from '../../store/store.ts';
import { type Archive, COUNTED, type Counts, KINDS } from '../file/archive.ts';
import { PartlyRestored, Refusal } from '../file/refusal.ts';
import type { Target, Totals } from '../file/target.ts';
import { DEPLOYMENT_ROWS, type DeploymentRow, importDeployment } from './import-deployment.ts';
import { scanDeployments, scanShares } from './scan.ts';

const ADD_ENDED = `
redis.call('HSET', KEYS[1], 'expiresAt', ARGV[1], 'endedAt', ARGV[1], 'lastSeq', ARGV[2])
if ARGV[3] then redis.call('HSET', KEYS[1], 'reason', ARGV[3], 'tokenHash', ARGV[4]) end
redis.call('PEXPIREAT', KEYS[1], ARGV[1] + ${REMEMBER_ENDED_MS})`;

/** Gives 0 if a node has just stored the same share. */
const ADD_SHARE = `
if redis.call('EXISTS', KEYS[1]) == 1 then return 0 end
redis.call('HSET', KEYS[1], 'bytes', ARGV[1], 'createdAt', ARGV[2], 'format', ARGV[3], 'json', ARGV[4])
redis.call('INCRBY', KEYS[2], ARGV[1])
return 1`;

/** Deleting comes first, since a full Redis lets a script go on once it has changed something. */
const REMOVE_SHARE = `
local bytes = redis.call('HGET', KEYS[1], 'bytes')
if not bytes then return end
redis.call('UNLINK', KEYS[1])
if redis.call('DECRBY', KEYS[2], bytes) == 0 then redis.call('UNLINK', KEYS[2]) end`;

interface Rows {
  deployments: DeploymentRow;
  ended: {
    id: string;
    ended_at: number;
    last_seq: number;
    reason: string | null;
    token_hash: Uint8Array | null;
  };
  shares: { id: string; created_at: number; bytes: number; format: string; json: Uint8Array };
  bannedShares: { id: string };
  blocks: { client: string; reason: string | null; created_at: number; expires_at: number | null };
}

/** A Redis, which nodes may be using meanwhile. */
export class RedisTarget implements Target {
  #redis: Connection;

  static async open(url: string, limits: Limits): Promise<RedisTarget> {
    // A Redis that no server would start on is no place for the data.
    await (await RedisStore.open(url, limits, ignore)).close();
    const redis = new Connection(url, ignore);
    await redis.open().catch((error: unknown) => {
      redis.close();
      throw error;
    });
    return new RedisTarget(redis);
  }

  private constructor(redis: Connection) {
    this.#redis = redis;
  }

  async isEmpty(): Promise<boolean> {
    for (const key of [BANNED_SHARES, BLOCKS]) if (await this.#says('EXISTS', key)) return false;
    for (const scan of [scanShares, scanDeployments])
      if (!(await scan(this.#redis).next()).done) return false;
    return true;
  }

  async totals(): Promise<Totals> {
    return {
      live: await this.#redis.send('ZCOUNT', LIVE, `(${Date.now()}`, '+inf'),
      shareBytes: Number(await this.#redis.send('GET', SHARE_TOTAL)),
    };
  }

  async knows(kind: keyof Counts, name: string): Promise<boolean> {
    if (kind === 'blocks') return this.#says('HEXISTS', BLOCKS, name);
    if (kind === 'deployments' || kind === 'ended')
      return this.#says('EXISTS', keyOf(name, 'state'));
    return (
      (await this.#says('EXISTS', shareKey(name))) || this.#says('SISMEMBER', BANNED_SHARES, name)
    );
  }

  async add(archive: Archive, signal: AbortSignal): Promise<void> {
    /** How many rows of each kind have been begun, in the order of their names. */
    const begun = new Map<keyof Counts, number>();
    function* begin<Kind extends keyof Counts>(kind: Kind, sql?: string): Generator<Rows[Kind]> {
      const { table, key } = COUNTED[kind];
      for (const row of archive.each(`${sql ?? `SELECT * FROM ${table}`} ORDER BY ${key}`)) {
        signal.throwIfAborted();
        begun.set(kind, (begun.get(kind) ?? 0) + 1);
        yield row as Rows[Kind];
      }
    }
    const notOurs = new Set<string>();
    try {
      // What protects the server comes first, and then what is about to expire.
      for (const row of begin('blocks')) await this.#addBlock(row);
      for (const { id } of begin('bannedShares')) await this.#redis.send('SADD', BANNED_SHARES, id);
      for (const row of begin('deployments', DEPLOYMENT_ROWS))
        await importDeployment(this.#redis, archive, row, signal);
      for (const row of begin('ended')) await this.#addEnded(row);
      for (const row of begin('shares')) if (!(await this.#addShare(row))) notOurs.add(row.id);
    } catch (error) {
      await this.#takeBack(archive, begun, notOurs).catch(() => {
        throw new PartlyRestored(messageOf(error));
      });
      if (!(error instanceof ClocheError && error.code === 'STORAGE_FULL')) throw error;
      throw new Refusal("The backup does not fit. Raise Redis's maxmemory, or free its disk");
    }
  }

  [Symbol.dispose](): void {
    this.#redis.close();
  }

  async #says(...command: string[]): Promise<boolean> {
    return (await this.#redis.send(...command)) === 1;
  }

  #addBlock({ client, reason, created_at, expires_at }: Rows['blocks']): Promise<void> {
    const optional = { reason: reason ?? undefined, expiresAt: expires_at ?? undefined };
    return new RedisBlocks(this.#redis).put({ client, createdAt: created_at, ...optional });
  }

  #addEnded({ id, ended_at, last_seq, reason, token_hash }: Rows['ended']): Promise<void> {
    const takedown = token_hash ? [reason ?? '', token_hash] : [];
    return this.#redis.run(ADD_ENDED, [keyOf(id, 'state')], [ended_at, last_seq, ...takedown]);
  }

  async #addShare({ id, bytes, created_at, format, json }: Rows['shares']): Promise<boolean> {
    const values = [bytes, created_at, format, json];
    return (await this.#redis.run(ADD_SHARE, [shareKey(id), SHARE_TOTAL], values)) === 1;
  }

  async #takeBack(
    archive: Archive,
    begun: Map<keyof Counts, number>,
    notOurs: Set<string>,
  ): Promise<void> {
    for (const kind of KINDS) {
      const { table, key } = COUNTED[kind];
      const sql = `SELECT ${key} AS name FROM ${table} ORDER BY ${key} LIMIT ?`;
      for (const { name } of archive.each<{ name: string }>(sql, begun.get(kind) ?? 0))
        if (!notOurs.has(name)) await this.#remove(kind, name);
    }
  }

  async #remove(kind: keyof Counts, name: string): Promise<unknown> {
    const redis = this.#redis;
    if (kind === 'blocks') return redis.send('HDEL', BLOCKS, name);
    if (kind === 'bannedShares') return redis.send('SREM', BANNED_SHARES, name);
    if (kind === 'shares') return redis.run(REMOVE_SHARE, [shareKey(name), SHARE_TOTAL]);
    await redis.send('UNLINK', ...keysOf(name));
    return Promise.all([LIVE, ALARMS].map((list) => redis.send('ZREM', list, name)));
  }
}
