import type { Limits } from '@cloche/protocol';
import { checkValueSize } from '@cloche/runtime';
import type { KvEntry, KvStore, KvValue, PutOptions } from '@cloche/runtime/stores/kv';
import { expired, incremented, storeTooLarge } from '../refusals.ts';
import type { Argument, Connection } from './connection.ts';
import { DEPLOYMENT_SCRIPT, KEYS_PER_SCRIPT, keysOf } from './keys.ts';

/**
 * Keys whose time is up are deleted first, but only so many, since Redis does nothing else
 * meanwhile. A script gives an outcome and a value: "again" if those that are left are in its way.
 */
const KV_SCRIPT = `${DEPLOYMENT_SCRIPT}
if not live then return {'ended'} end
local key, maxValue, maxStore = ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
local due = redis.call('ZRANGE', kvExpiry, '-inf', ARGV[1], 'BYSCORE', 'LIMIT', 0, ${KEYS_PER_SCRIPT})
local behind = #due == ${KEYS_PER_SCRIPT}
local function sizeOf(name)
  return redis.call('HEXISTS', kv, name) * (#name + redis.call('HSTRLEN', kv, name) + redis.call('HSTRLEN', kvMetadata, name))
end
local function remove(name)
  local size = sizeOf(name)
  if size == 0 then return 0 end
  redis.call('HDEL', kv, name)
  redis.call('HDEL', kvMetadata, name)
  redis.call('ZREM', kvKeys, name)
  redis.call('ZREM', kvExpiry, name)
  redis.call('HINCRBY', state, 'kvBytes', -size)
  return 1
end
local function store(value, result, metadata)
  if #value > maxValue then return {'value too large', #value} end
  local growth = #key + #value + (metadata and #metadata or redis.call('HSTRLEN', kvMetadata, key)) - sizeOf(key)
  local total = (redis.call('HGET', state, 'kvBytes') or 0) + growth
  if growth > 0 and total > maxStore then return {behind and 'again' or 'store too large', total} end
  redis.call('HSET', kv, key, value)
  redis.call('ZADD', kvKeys, 0, key)
  redis.call('HINCRBY', state, 'kvBytes', growth)
  keep(kv, kvKeys)
  return {'done', result}
end
for _, name in ipairs(due) do remove(name) end
if behind and tonumber(redis.call('ZSCORE', kvExpiry, key) or math.huge) <= tonumber(ARGV[1]) then remove(key) end`;

const GET = `${KV_SCRIPT}
return {'done', {redis.call('HGET', kv, key), redis.call('HGET', kvMetadata, key)}}`;

const PUT = `${KV_SCRIPT}
local new, value, mode = 1 - redis.call('HEXISTS', kv, key), ARGV[5], ARGV[7]
if new == 0 and mode == 'add' then return {'done', 0} end
if new == 0 and mode == 'append' then value = redis.call('HGET', kv, key) .. value end
if new == 0 and mode == 'prepend' then value = value .. redis.call('HGET', kv, key) end
local outcome = store(value, new, ARGV[8])
if outcome[1] ~= 'done' then return outcome end
if ARGV[6] == '' then redis.call('ZREM', kvExpiry, key)
else redis.call('ZADD', kvExpiry, ARGV[6], key) keep(kvExpiry) end
if ARGV[8] == '' then redis.call('HDEL', kvMetadata, key)
else redis.call('HSET', kvMetadata, key, ARGV[8]) keep(kvMetadata) end
return outcome`;

const APPEND = `${KV_SCRIPT}
local old = redis.call('HGET', kv, key)
return store((old or '') .. ARGV[5], old and 0 or 1)`;

/** It reads and writes numbers as `incremented` and JavaScript do, which INCRBYFLOAT does not. */
const INCREMENT = `${KV_SCRIPT}
local old = redis.call('HGET', kv, key) or '0'
local number, valid = #old <= 64 and old:match('^%s*(%S+)%s*$') or '', false
for _, form in ipairs({'', '%.%d+', 'e%-%d+', '%.%d+e%-%d+'}) do
  valid = valid or number:match('^%-?%d+' .. form .. '$')
end
local sum = valid and number + ARGV[5]
if not valid or math.max(math.abs(sum), math.abs(number)) > ${Number.MAX_SAFE_INTEGER} then
  return {'no number', old:sub(1, 65)}
end
local digits = 0
while tonumber(string.format('%.' .. digits .. 'e', sum)) ~= sum do digits = digits + 1 end
local mantissa, exponent = string.format('%.' .. digits .. 'e', sum):match('(.*)e(.*)')
local text = sum == 0 and '0' or tonumber(exponent) < -6 and mantissa .. 'e' .. tonumber(exponent)
  or string.format('%.' .. math.max(0, digits - exponent) .. 'f', sum)
return store(text, text)`;

const DELETE = `${KV_SCRIPT}
return {'done', remove(key)}`;

/** No UTF-8 has the byte 255, so it sorts behind every key with the prefix. */
const LIST = `${KV_SCRIPT}
if behind then return {'again'} end
local names = redis.call('ZRANGE', kvKeys, ARGV[5], '(' .. key .. '\\255', 'BYLEX', 'LIMIT', 0, ARGV[6])
if #names == 0 then return {'done', names} end
local expiries, metadata = redis.call('ZMSCORE', kvExpiry, unpack(names)), redis.call('HMGET', kvMetadata, unpack(names))
for index, name in ipairs(names) do
  names[index] = {name, redis.call('HSTRLEN', kv, name), tonumber(expiries[index]) or false, metadata[index]}
end
return {'done', names}`;

type Listed = [name: Buffer, size: number, expiresAt: number | null, metadata: Buffer | null];

export class RedisKv implements KvStore {
  #redis: Connection;
  #keys: string[];
  #limits: Limits;

  constructor(redis: Connection, id: string, limits: Limits) {
    this.#redis = redis;
    this.#keys = keysOf(id);
    this.#limits = limits;
  }

  async get(key: string): Promise<KvValue | null> {
    const [value, metadata] = await this.#run<(Buffer | null)[]>(GET, key);
    return value ? { value, metadata: metadata ?? undefined } : null;
  }

  async put(
    key: string,
    value: Uint8Array,
    { expiresAt, mode, metadata }: PutOptions,
  ): Promise<boolean> {
    return (await this.#run(PUT, key, value, expiresAt ?? '', mode ?? '', metadata ?? '')) === 1;
  }

  async append(key: string, value: Uint8Array): Promise<boolean> {
    return (await this.#run(APPEND, key, value)) === 1;
  }

  async increment(key: string, by: number): Promise<number> {
    return Number(await this.#run(INCREMENT, key, by));
  }

  async delete(key: string): Promise<boolean> {
    return (await this.#run(DELETE, key)) === 1;
  }

  async list(prefix: string, after: string, limit: number): Promise<KvEntry[]> {
    const from = Buffer.from(after).compare(Buffer.from(prefix)) < 0 ? `[${prefix}` : `(${after}`;
    const found = await this.#run<Listed[]>(LIST, prefix, from, limit);
    return found.map(([name, size, expiresAt, metadata]) => ({
      name: String(name),
      size,
      expiresAt: expiresAt ?? undefined,
      metadata: metadata ?? undefined,
    }));
  }

  async #run<Result>(script: string, key: string, ...values: Argument[]): Promise<Result> {
    const limits = this.#limits;
    const head = [Date.now(), key, limits.KV_VALUE_BYTES, limits.KV_STORE_BYTES];
    const [status, result] = await this.#redis.run<[Buffer, Result]>(script, this.#keys, [
      ...head,
      ...values,
    ]);
    const outcome = String(status);
    if (outcome === 'done') return result;
    if (outcome === 'again') return this.#run(script, key, ...values);
    if (outcome === 'ended') throw expired();
    if (outcome === 'store too large') throw storeTooLarge(Number(result), limits);
    // Both throw, with the reason.
    if (outcome === 'no number') incremented(key, String(result), Number(values[0]));
    else checkValueSize(Number(result), limits);
    throw new Error(`Redis refused a KV write that is valid: ${outcome}`);
  }
}
