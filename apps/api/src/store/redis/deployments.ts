import { ignore } from '@cloche/common/ignore';
import type { ClocheError, Limits } from '@cloche/protocol';
import { type Artifact, fromStored } from '@cloche/runtime';
import { expired, isOutage, tooManyDeployments, versionDropped } from '../refusals.ts';
import {
  DUE_AT_ONCE,
  type DeploymentContent,
  type DeploymentRecord,
  type DeploymentStore,
  type DeploymentSummary,
  type DeploymentUsage,
  type Ended,
  type ListPosition,
  REMEMBER_ENDED_MS,
  type Takedown,
} from '../store.ts';
import type { Connection } from './connection.ts';
import {
  ALARMS,
  DEPLOYMENT_SCRIPT,
  ENDED_CHANNEL,
  LIVE,
  keyOf,
  keysOf,
  logChannel,
} from './keys.ts';
import {
  type StoredRecord,
  WRITE_CONTENTS,
  chunkField,
  contentValues,
  parseWithExpiry,
  summaryOf,
} from './records.ts';
import { ARTIFACT, CLAIM_IF_DUE } from './version-scripts.ts';
import { RedisVersions } from './versions.ts';

/** Gives how many were live. */
const RESERVE = `
local live = redis.call('ZCOUNT', KEYS[1], '(' .. ARGV[3], '+inf')
if live < tonumber(ARGV[4]) then redis.call('ZADD', KEYS[1], ARGV[2], ARGV[1]) end
return live`;

const CREATE = `${DEPLOYMENT_SCRIPT}${WRITE_CONTENTS}
redis.call('HSET', state, 'expiresAt', ARGV[1], 'lastSeq', 0)
redis.call('PEXPIREAT', state, ARGV[1] + ${REMEMBER_ENDED_MS})
redis.call('HSET', record, 'expiresAt', ARGV[1])
writeContents(2)
keep(record, assets)`;

const ENDED = `${DEPLOYMENT_SCRIPT}
return live and {} or redis.call('HMGET', state, 'expiresAt', 'endedAt', 'lastSeq', 'reason', 'tokenHash')`;

/** Gives ids with their expiries. Ids with one expiry are in the order of their bytes, which Lua's `>` is not. */
const LIST = `
local function isBehind(id, other)
  for at = 1, #id do
    if id:byte(at) ~= other:byte(at) then return id:byte(at) > (other:byte(at) or -1) end
  end
  return false
end
local skip = 0
for _, id in ipairs(redis.call('ZRANGE', KEYS[1], ARGV[1], ARGV[1], 'BYSCORE')) do
  if ARGV[2] == '' or not isBehind(id, ARGV[2]) then skip = skip + 1 end
end
local page = {}
for _, id in ipairs(redis.call('ZRANGE', KEYS[1], ARGV[1], '+inf', 'BYSCORE', 'LIMIT', skip, ARGV[3])) do
  table.insert(page, {id, tonumber(redis.call('ZSCORE', KEYS[1], id))})
end
return page`;

/** A stream does not know its bytes, so the log's are Redis's estimate, where it may be asked. */
const USAGE = `${DEPLOYMENT_SCRIPT}
if not live then return {} end
local code = redis.call('HSTRLEN', record, 'code') + redis.call('HSTRLEN', record, 'sourceMap')
for _, chunk in ipairs(redis.call('HKEYS', assets)) do code = code + redis.call('HSTRLEN', assets, chunk) end
for _, field in ipairs(redis.call('HKEYS', oldVersions)) do
  if field:match(' code$') or field:match(' sourceMap$') then code = code + redis.call('HSTRLEN', oldVersions, field) end
end
local logBytes = tonumber(redis.pcall('MEMORY', 'USAGE', log)) or 0
return {code, logBytes, unpack(redis.call('HMGET', state, 'requests', 'cpuMicros', 'kvBytes', 'cacheBytes'))}`;

/** Deleting comes first, since a full Redis lets a script go on once it has changed something. */
const END = `${DEPLOYMENT_SCRIPT}
redis.call('UNLINK', unpack(KEYS, 2))
if live then
  local endedAt = math.min(redis.call('HGET', state, 'expiresAt'), ARGV[1])
  redis.call('HSET', state, 'endedAt', endedAt)
  if ARGV[4] then redis.call('HSET', state, 'reason', ARGV[4], 'tokenHash', ARGV[5]) end
  redis.call('PEXPIREAT', state, endedAt + ${REMEMBER_ENDED_MS})
end
redis.call('PUBLISH', ARGV[3], '')
redis.call('PUBLISH', '${ENDED_CHANNEL}', ARGV[2])`;

export class RedisDeployments extends RedisVersions implements DeploymentStore {
  #redis: Connection;
  #limits: Limits;

  constructor(redis: Connection, limits: Limits) {
    super(redis, limits);
    this.#redis = redis;
    this.#limits = limits;
  }

  async create(record: DeploymentRecord, content: DeploymentContent): Promise<void> {
    const { id, expiresAt } = record;
    const most = this.#limits.LIVE_DEPLOYMENTS;
    const live = await this.#redis.run<number>(RESERVE, [LIVE], [id, expiresAt, Date.now(), most]);
    if (live >= most) throw tooManyDeployments(live, this.#limits);

    const values = [expiresAt, ...contentValues(record, content)];
    try {
      await this.#redis.large.run(CREATE, keysOf(id), values);
    } catch (error) {
      await this.#redis.send('ZREM', LIVE, id).catch(ignore);
      throw error;
    }
  }

  countLive(): Promise<number> {
    return this.#redis.send('ZCOUNT', LIVE, `(${Date.now()}`, '+inf');
  }

  async find(id: string): Promise<DeploymentRecord | null> {
    const command = ['HMGET', keyOf(id, 'record'), 'json', 'expiresAt'];
    const [json, expiresAt] = await this.#redis.small.send<(Buffer | null)[]>(...command);
    if (!json) return null;
    const stored = parseWithExpiry<StoredRecord>(json, expiresAt);
    return { ...stored, tokenHash: Uint8Array.fromBase64(stored.tokenHash) };
  }

  async list(after: ListPosition | undefined, limit: number): Promise<DeploymentSummary[]> {
    const now = Date.now();
    const from = after && after.expiresAt > now ? after : { expiresAt: now, id: '' };
    const page = await this.#redis.run<[Buffer, number][]>(
      LIST,
      [LIVE],
      [from.expiresAt, from.id, limit],
    );
    const summaries = await Promise.all(page.map(([id]) => this.#summary(String(id))));
    const found = summaries.filter((summary) => summary !== null);
    const last = page.at(-1);
    if (!last || page.length < limit || found.length === limit) return found;
    // Some were just being created or ended.
    const rest = await this.list({ id: String(last[0]), expiresAt: last[1] }, limit - found.length);
    return [...found, ...rest];
  }

  async usage(id: string): Promise<DeploymentUsage | null> {
    const found = await this.#redis.run<(Buffer | number | null)[]>(USAGE, keysOf(id));
    if (found.length === 0) return null;
    const [codeBytes = 0, logBytes = 0, requests = 0, cpuMicros = 0, kvBytes = 0, cacheBytes = 0] =
      found.map(Number);
    return { requests, cpuMs: cpuMicros / 1000, codeBytes, kvBytes, cacheBytes, logBytes };
  }

  async has(id: string): Promise<boolean> {
    return (await this.#redis.small.send('EXISTS', keyOf(id, 'record'))) === 1;
  }

  async ended(id: string): Promise<Ended | null> {
    const [expiresAt, endedAt, lastSeq, reason, tokenHash] = await this.#redis.run<
      (Buffer | null)[]
    >(ENDED, keysOf(id));
    if (!expiresAt) return null;
    const ended = { endedAt: Number(endedAt ?? expiresAt), lastSeq: Number(lastSeq) };
    if (!tokenHash) return ended;
    return { ...ended, takedown: { reason: String(reason), tokenHash: new Uint8Array(tokenHash) } };
  }

  async artifact(id: string, version?: number): Promise<Artifact> {
    const [format, code, sourceMap] = await this.#redis.downloads.run<(Buffer | null)[]>(
      ARTIFACT,
      keysOf(id),
      [version ?? ''],
    );
    if (!code) throw await this.#whyGone(id);
    return fromStored({ format: String(format), code, sourceMap: String(sourceMap) });
  }

  async assetChunk(id: string, name: string, index: number): Promise<Uint8Array> {
    const bytes = await this.#redis.downloads.send<Buffer | null>(
      'HGET',
      keyOf(id, 'assets'),
      chunkField(name, index),
    );
    if (!bytes) throw await this.#whyGone(id);
    // It may be a view of much more, which a cache would keep alive.
    return new Uint8Array(bytes);
  }

  async due(now: number): Promise<string[]> {
    const range = [LIVE, '-inf', now, 'BYSCORE', 'LIMIT', 0, DUE_AT_ONCE];
    const listed = (await this.#redis.send<Buffer[]>('ZRANGE', ...range)).map(String);
    const claims = listed.map(async (id) => {
      const extendedTo = await this.#redis.run<number>(CLAIM_IF_DUE, keysOf(id), [now]);
      if (!extendedTo) return [id];
      await this.relist(id, extendedTo);
      return [];
    });
    // A part of a cluster that is away must not keep the others' deployments from ending.
    const skip = (error: unknown): string[] | Promise<never> =>
      isOutage(error) ? [] : Promise.reject(error);
    return (await Promise.all(claims.map((claim) => claim.catch(skip)))).flat();
  }

  async end(id: string, takedown?: Takedown): Promise<void> {
    const why = takedown ? [takedown.reason, takedown.tokenHash] : [];
    await this.#redis.run(END, keysOf(id), [Date.now(), id, logChannel(id), ...why]);
    await Promise.all([LIVE, ALARMS].map((list) => this.#redis.send('ZREM', list, id)));
  }

  watchEnds(listener: (id: string) => void): void {
    this.#redis.subscribe(ENDED_CHANNEL, (id) => id && listener(id.toString()));
  }

  async #whyGone(id: string): Promise<ClocheError> {
    return (await this.has(id)) ? versionDropped() : expired();
  }

  /** Earlier releases stored only the whole record, which may be large. */
  async #summary(id: string): Promise<DeploymentSummary | null> {
    const command = ['HMGET', keyOf(id, 'record'), 'summary', 'expiresAt'];
    const [json, expiresAt] = await this.#redis.send<(Buffer | null)[]>(...command);
    if (json) return parseWithExpiry(json, expiresAt);
    const record = await this.find(id);
    return record && summaryOf(record);
  }
}
