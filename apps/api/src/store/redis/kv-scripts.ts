// The Lua behind `RedisKv`.
import { DEPLOYMENT_SCRIPT, KEYS_PER_SCRIPT } from './keys.ts';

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

export const GET = `${KV_SCRIPT}
return {'done', {redis.call('HGET', kv, key), redis.call('HGET', kvMetadata, key)}}`;

export const PUT = `${KV_SCRIPT}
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

export const APPEND = `${KV_SCRIPT}
local old = redis.call('HGET', kv, key)
return store((old or '') .. ARGV[5], old and 0 or 1)`;

/** It reads and writes numbers as `incremented` and JavaScript do, which INCRBYFLOAT does not. */
export const INCREMENT = `${KV_SCRIPT}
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

export const DELETE = `${KV_SCRIPT}
return {'done', remove(key)}`;

/** No UTF-8 has the byte 255, so it sorts behind every key with the prefix. */
export const LIST = `${KV_SCRIPT}
if behind then return {'again'} end
local names = redis.call('ZRANGE', kvKeys, ARGV[5], '(' .. key .. '\\255', 'BYLEX', 'LIMIT', 0, ARGV[6])
if #names == 0 then return {'done', names} end
local expiries, metadata = redis.call('ZMSCORE', kvExpiry, unpack(names)), redis.call('HMGET', kvMetadata, unpack(names))
for index, name in ipairs(names) do
  names[index] = {name, redis.call('HSTRLEN', kv, name), tonumber(expiries[index]) or false, metadata[index]}
end
return {'done', names}`;

/**
 * The key is the counter, and two counts follow. Then come three arguments for each check, and five
 * for each mutation. Redis undoes nothing, so all is worked out in `staged` before the first write.
 */
export const COMMIT = `${KV_SCRIPT}
if behind then return {'again'} end
local at, staged, order, version = 7, {}, {}, 0
local function differs(hash, name, wanted)
  return wanted ~= '' and (redis.call('HSTRLEN', hash, name) ~= #wanted - 1 or (redis.call('HGET', hash, name) or '') ~= wanted:sub(2))
end
for _ = 1, ARGV[5] do
  local name, exists = ARGV[at]:sub(2), ARGV[at]:sub(1, 1)
  if tostring(redis.call('HEXISTS', kv, name)) ~= exists then return {'done', false} end
  if exists == '1' and (differs(kv, name, ARGV[at + 1]) or differs(kvMetadata, name, ARGV[at + 2])) then return {'done', false} end
  at = at + 3
end
local function stage(name, row)
  if not staged[name] then table.insert(order, name) end
  staged[name] = row
end
local function halves(value)
  local high, low = value:match('^u64:(' .. ('%d'):rep(10) .. ')(' .. ('%d'):rep(10) .. ')$')
  return tonumber(high), tonumber(low)
end
local function less(high, low, otherHigh, otherLow)
  return high < otherHigh or high == otherHigh and low < otherLow
end
local wrapHigh, wrapLow = 1844674407, 3709551616
local function combine(mode, old, value)
  if mode == 'append' then return old .. value end
  if mode == 'prepend' then return value .. old end
  local high, low = halves(old)
  if not high or not less(high, low, wrapHigh, wrapLow) then return nil end
  local byHigh, byLow = halves(value)
  if mode ~= 'sum' then return less(high, low, byHigh, byLow) == (mode == 'min') and old or value end
  high, low = high + byHigh + math.floor((low + byLow) / 1e10), (low + byLow) % 1e10
  if not less(high, low, wrapHigh, wrapLow) then
    high, low = high - wrapHigh + math.floor((low - wrapLow) / 1e10), (low - wrapLow) % 1e10
  end
  return string.format('u64:%010.0f%010.0f', high, low)
end
if key ~= '' then
  local last = redis.call('HGET', kv, key) or '0'
  if #last > 15 or not last:match('^%d+$') then return {'no version'} end
  version = last + 1
  stage(key, {value = string.format('%.0f', version), expiry = '', metadata = ''})
end
for _ = 1, ARGV[6] do
  local name, mode, value, expiry, metadata = unpack(ARGV, at, at + 4)
  if mode ~= 'delete' and mode ~= 'overwrite' then
    local old
    if staged[name] then old = staged[name].value else old = redis.call('HGET', kv, name) end
    if old then value = combine(mode, old, value) end
    if not value then return {'no u64', name} end
  end
  if #value > maxValue then return {'value too large', #value} end
  metadata = metadata == '' and string.format('%.0f', version) or metadata:sub(2)
  stage(name, mode == 'delete' and {} or {value = value, expiry = expiry, metadata = metadata})
  at = at + 5
end
local growth = 0
for name, row in pairs(staged) do
  growth = growth + (row.value and #name + #row.value + #row.metadata or 0) - sizeOf(name)
end
local total = (redis.call('HGET', state, 'kvBytes') or 0) + growth
if growth > 0 and total > maxStore then return {'store too large', total} end
for _, name in ipairs(order) do
  local row = staged[name]
  if row.value then redis.call('HSET', kv, name, row.value) redis.call('ZADD', kvKeys, 0, name)
  else redis.call('HDEL', kv, name) redis.call('ZREM', kvKeys, name) end
  if row.value and row.expiry ~= '' then redis.call('ZADD', kvExpiry, row.expiry, name)
  else redis.call('ZREM', kvExpiry, name) end
  if row.value and row.metadata ~= '' then redis.call('HSET', kvMetadata, name, row.metadata)
  else redis.call('HDEL', kvMetadata, name) end
end
redis.call('HINCRBY', state, 'kvBytes', growth)
keep(kv, kvKeys, kvExpiry, kvMetadata)
return {'done', version}`;

/** Each range is four arguments: its start and end as ZRANGE writes them, its limit, and whether to reverse. */
export const SCAN = `${KV_SCRIPT}
if behind then return {'again'} end
local ranges, bytes = {}, 0
for at = 5, #ARGV, 4 do
  local from, to, limit, reverse = unpack(ARGV, at, at + 3)
  local names = reverse == '' and redis.call('ZRANGE', kvKeys, from, to, 'BYLEX', 'LIMIT', 0, limit)
    or redis.call('ZRANGE', kvKeys, to, from, 'BYLEX', 'REV', 'LIMIT', 0, limit)
  local entries = {}
  table.insert(ranges, entries)
  for _, name in ipairs(names) do
    if bytes >= maxValue then return {'done', {ranges, 1}} end
    local value = redis.call('HGET', kv, name)
    bytes = bytes + #value
    table.insert(entries, {name, value, redis.call('HGET', kvMetadata, name)})
  end
end
return {'done', {ranges, 0}}`;
