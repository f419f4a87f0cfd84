import { ignore } from '@cloche/common/ignore';
import type { Limits } from '@cloche/protocol';
import { type Artifact, fromStored } from '@cloche/runtime';
import { chunksOf, columnsOf } from '../formats.ts';
import { expired, tooManyDeployments } from '../refusals.ts';
import {
  DUE_AT_ONCE,
  type DeploymentContent,
  type DeploymentRecord,
  type DeploymentStore,
  type Ended,
  REMEMBER_ENDED_MS,
} from '../store.ts';
import type { Connection } from './connection.ts';
import { DEPLOYMENT_SCRIPT, ENDED_CHANNEL, LIVE, keyOf, keysOf, logChannel } from './keys.ts';

/** Gives how many were live. */
const RESERVE = `
local live = redis.call('ZCOUNT', KEYS[1], '(' .. ARGV[3], '+inf')
if live < tonumber(ARGV[4]) then redis.call('ZADD', KEYS[1], ARGV[2], ARGV[1]) end
return live`;

const CREATE = `${DEPLOYMENT_SCRIPT}
redis.call('HSET', state, 'expiresAt', ARGV[1], 'lastSeq', 0)
redis.call('PEXPIREAT', state, ARGV[1] + ${REMEMBER_ENDED_MS})
redis.call('HSET', record, 'json', ARGV[2], 'format', ARGV[3], 'code', ARGV[4], 'sourceMap', ARGV[5])
for at = 6, #ARGV, 2 do redis.call('HSET', assets, ARGV[at], ARGV[at + 1]) end
keep(record, assets)`;

const ENDED = `${DEPLOYMENT_SCRIPT}
return live and {} or redis.call('HMGET', state, 'expiresAt', 'endedAt', 'lastSeq')`;

/** Deleting comes first, since a full Redis lets a script go on once it has changed something. */
const END = `${DEPLOYMENT_SCRIPT}
redis.call('UNLINK', unpack(KEYS, 2))
if live then
  local endedAt = math.min(redis.call('HGET', state, 'expiresAt'), ARGV[1])
  redis.call('HSET', state, 'endedAt', endedAt)
  redis.call('PEXPIREAT', state, endedAt + ${REMEMBER_ENDED_MS})
end
redis.call('PUBLISH', ARGV[3], '')
redis.call('PUBLISH', '${ENDED_CHANNEL}', ARGV[2])`;

type StoredRecord = Omit<DeploymentRecord, 'tokenHash'> & { tokenHash: string };

export class RedisDeployments implements DeploymentStore {
  #redis: Connection;
  #limits: Limits;

  constructor(redis: Connection, limits: Limits) {
    this.#redis = redis;
    this.#limits = limits;
  }

  async create(record: DeploymentRecord, { artifact, assets }: DeploymentContent): Promise<void> {
    const { id, expiresAt } = record;
    const most = this.#limits.LIVE_DEPLOYMENTS;
    const live = await this.#redis.run<number>(RESERVE, [LIVE], [id, expiresAt, Date.now(), most]);
    if (live >= most) throw tooManyDeployments(live, this.#limits);

    const json: StoredRecord = { ...record, tokenHash: record.tokenHash.toBase64() };
    const { format, code, sourceMap } = columnsOf(artifact);
    const chunks = chunksOf(assets).flatMap(({ path, index, bytes }) => [
      `${index} ${path}`,
      bytes,
    ]);
    const values = [expiresAt, JSON.stringify(json), format ?? '', code ?? '', sourceMap ?? ''];
    try {
      await this.#redis.run(CREATE, keysOf(id), [...values, ...chunks]);
    } catch (error) {
      await this.#redis.send('ZREM', LIVE, id).catch(ignore);
      throw error;
    }
  }

  countLive(): Promise<number> {
    return this.#redis.send('ZCOUNT', LIVE, `(${Date.now()}`, '+inf');
  }

  async find(id: string): Promise<DeploymentRecord | null> {
    const json = await this.#redis.send<Buffer | null>('HGET', keyOf(id, 'record'), 'json');
    if (!json) return null;
    const stored = JSON.parse(json.toString()) as StoredRecord;
    return { ...stored, tokenHash: Uint8Array.fromBase64(stored.tokenHash) };
  }

  async has(id: string): Promise<boolean> {
    return (await this.#redis.send('EXISTS', keyOf(id, 'record'))) === 1;
  }

  async ended(id: string): Promise<Ended | null> {
    const [expiresAt, endedAt, lastSeq] = await this.#redis.run<(Buffer | null)[]>(
      ENDED,
      keysOf(id),
    );
    return expiresAt ? { endedAt: Number(endedAt ?? expiresAt), lastSeq: Number(lastSeq) } : null;
  }

  async artifact(id: string): Promise<Artifact> {
    const [format, code, sourceMap] = await this.#redis.send<(Buffer | null)[]>(
      'HMGET',
      keyOf(id, 'record'),
      'format',
      'code',
      'sourceMap',
    );
    if (!code) throw expired();
    return fromStored({ format: String(format), code, sourceMap: String(sourceMap) });
  }

  async assetChunk(id: string, path: string, index: number): Promise<Uint8Array> {
    const bytes = await this.#redis.send<Buffer | null>(
      'HGET',
      keyOf(id, 'assets'),
      `${index} ${path}`,
    );
    if (!bytes) throw expired();
    // It may be a view of much more, which a cache would keep alive.
    return new Uint8Array(bytes);
  }

  async due(now: number): Promise<string[]> {
    const range = [LIVE, '-inf', now, 'BYSCORE', 'LIMIT', 0, DUE_AT_ONCE];
    return (await this.#redis.send<Buffer[]>('ZRANGE', ...range)).map(String);
  }

  async end(id: string): Promise<void> {
    await this.#redis.run(END, keysOf(id), [Date.now(), id, logChannel(id)]);
    await this.#redis.send('ZREM', LIVE, id);
  }

  watchEnds(listener: (id: string) => void): void {
    this.#redis.subscribe(ENDED_CHANNEL, (id) => id && listener(id));
  }
}
