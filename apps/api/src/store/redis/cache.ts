import type { Limits } from '@cloche/protocol';
import type { CacheRecord, CacheStore, FoundInCache } from '@cloche/runtime/stores/cache';
import { expired } from '../refusals.ts';
import type { Argument, Connection } from './connection.ts';
import { DEPLOYMENT_SCRIPT, KEYS_PER_SCRIPT, claimKey, keyOf, keysOf } from './keys.ts';

/** `add` makes room by what has expired, and then by what was used longest ago. */
const CACHE_SCRIPT = `${DEPLOYMENT_SCRIPT}
local now, key = tonumber(ARGV[1]), ARGV[2]
local function isLive(name)
  return tonumber(redis.call('ZSCORE', cacheExpiry, name) or 0) > now
end
local function remove(name)
  local size, tags = unpack(redis.call('HMGET', cache, name .. ':size', name .. ':tags'))
  if not size then return end
  for tag in (tags or ''):gmatch('%S+') do redis.call('ZREM', cacheTags, tag .. ' ' .. name) end
  for field in ('size tags head body hits purged'):gmatch('%S+') do redis.call('HDEL', cache, name .. ':' .. field) end
  redis.call('ZREM', cacheUse, name)
  redis.call('ZREM', cacheExpiry, name)
  redis.call('HINCRBY', state, 'cacheBytes', -size)
end
local function add(size, expiresAt, most)
  remove(key)
  local function due(limit) return redis.call('ZRANGE', cacheExpiry, '-inf', now, 'BYSCORE', 'LIMIT', 0, limit) end
  for _, name in ipairs(due(${KEYS_PER_SCRIPT})) do remove(name) end
  while (redis.call('HGET', state, 'cacheBytes') or 0) + size > tonumber(most) do
    local oldest = due(1)[1] or redis.call('ZRANGE', cacheUse, 0, 0)[1]
    if not oldest then break end
    remove(oldest)
  end
  redis.call('HSET', cache, key .. ':size', size)
  redis.call('HINCRBY', state, 'cacheBytes', size)
  redis.call('ZADD', cacheUse, now, key)
  redis.call('ZADD', cacheExpiry, expiresAt, key)
  keep(cache, cacheUse, cacheExpiry)
end`;

/** A full Redis may refuse to note the hit, and the entry is served all the same. */
const GET = `${CACHE_SCRIPT}
if not isLive(key) then return {} end
if ARGV[3] == '1' then
  redis.pcall('HINCRBY', cache, key .. ':hits', 1)
  redis.pcall('ZADD', cacheUse, now, key)
end
return redis.call('HMGET', cache, key .. ':head', key .. ':body', key .. ':hits', key .. ':purged')`;

const PUT = `${CACHE_SCRIPT}
if not live then return 0 end
add(ARGV[3], ARGV[4], ARGV[5])
redis.call('HSET', cache, key .. ':head', ARGV[6], key .. ':body', ARGV[7], key .. ':tags', ARGV[8])
for tag in ARGV[8]:gmatch('%S+') do redis.call('ZADD', cacheTags, 0, tag .. ' ' .. key) end
keep(cacheTags)
return 1`;

const COUNT = `${CACHE_SCRIPT}
if not live then return 0 end
if not isLive(key) then add(ARGV[3], ARGV[4], ARGV[5]) end
redis.call('HINCRBY', cache, key .. ':hits', ARGV[6])
return 1`;

/** Here `key` is a tag. Gives the count, and where to go on if there may be more. */
const PURGE = `${CACHE_SCRIPT}
local count = 0
local members = redis.call('ZRANGE', cacheTags, '(' .. ARGV[4], '(' .. key .. '!', 'BYLEX', 'LIMIT', 0, ${KEYS_PER_SCRIPT})
for _, member in ipairs(members) do
  local name = member:sub(#key + 2)
  if isLive(name) then count = count + 1 end
  if ARGV[3] == '1' then redis.call('HSET', cache, name .. ':purged', 1) else remove(name) end
end
return {count, members[${KEYS_PER_SCRIPT}]}`;

const RELEASE = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;

export class RedisCache implements CacheStore {
  #redis: Connection;
  #id: string;
  #limits: Limits;

  constructor(redis: Connection, id: string, limits: Limits) {
    this.#redis = redis;
    this.#id = id;
    this.#limits = limits;
  }

  async get(key: string, isHit: boolean): Promise<FoundInCache | null> {
    const [head, body, hits, purged] = await this.#run<(Buffer | null)[]>(GET, key, Number(isHit));
    return head && body
      ? { head: String(head), body, hits: Number(hits), purged: Boolean(purged) }
      : null;
  }

  put(key: string, { head, body, tags, ...entry }: CacheRecord): Promise<void> {
    return this.#add(PUT, key, entry, head, body, tags.join(' '));
  }

  async purge(tag: string, soft: boolean, after = `${tag} `): Promise<number> {
    const [count, last] = await this.#run<[number, Buffer?]>(PURGE, tag, Number(soft), after);
    return last ? count + (await this.purge(tag, soft, String(last))) : count;
  }

  count(key: string, by: number, entry: Pick<CacheRecord, 'size' | 'expiresAt'>): Promise<void> {
    return this.#add(COUNT, key, entry, by);
  }

  async sum(keys: string[]): Promise<number> {
    const fields = keys.map((key) => `${key}:hits`);
    const counts = await this.#redis.send<(Buffer | null)[]>(
      'HMGET',
      keyOf(this.#id, 'cache'),
      ...fields,
    );
    return counts.reduce((sum, count) => sum + Number(count), 0);
  }

  async claim(key: string, holder: string, ms: number): Promise<boolean> {
    return (
      (await this.#redis.send('SET', claimKey(this.#id, key), holder, 'NX', 'PX', ms)) !== null
    );
  }

  async isClaimed(key: string): Promise<boolean> {
    return (await this.#redis.send('EXISTS', claimKey(this.#id, key))) === 1;
  }

  release(key: string, holder: string): Promise<void> {
    return this.#redis.run(RELEASE, [claimKey(this.#id, key)], [holder]);
  }

  async #add(
    script: string,
    key: string,
    { size, expiresAt }: Pick<CacheRecord, 'size' | 'expiresAt'>,
    ...values: Argument[]
  ): Promise<void> {
    if (!(await this.#run(script, key, size, expiresAt, this.#limits.CACHE_BYTES, ...values)))
      throw expired();
  }

  #run<Reply>(script: string, key: string, ...values: Argument[]): Promise<Reply> {
    return this.#redis.run(script, keysOf(this.#id), [Date.now(), key, ...values]);
  }
}
