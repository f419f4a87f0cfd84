// The Lua behind updates, extensions and old versions.
import { REMEMBER_ENDED_MS } from '../store.ts';
import { DEPLOYMENT_SCRIPT, UPDATED_CHANNEL } from './keys.ts';
import { WRITE_CONTENTS } from './records.ts';

/** What an old version has. The first three are its artifact. */
export const OLD_FIELDS = ['format', 'code', 'sourceMap', 'files', 'keptUntil'];

const VERSION_SCRIPT = `${DEPLOYMENT_SCRIPT}
local version = redis.call('HGET', record, 'version') or '1'`;

/** Takes the time and the new expiry. It gives -1 if the time is up. */
const EXTENDING = `${VERSION_SCRIPT}
local expiresAt, endedAt = unpack(redis.call('HMGET', state, 'expiresAt', 'endedAt'))
if not live or endedAt or tonumber(expiresAt) <= tonumber(ARGV[1]) then return -1 end
local function extend()
  if tonumber(ARGV[2]) > tonumber(expiresAt) then expiresAt = ARGV[2] end
  redis.call('HSET', state, 'expiresAt', expiresAt)
  redis.call('HSET', record, 'expiresAt', expiresAt)
  redis.call('PEXPIREAT', state, expiresAt + ${REMEMBER_ENDED_MS})
  keep(unpack(KEYS, 2))
  return 1
end`;

export const EXTEND = `${EXTENDING}
return extend()`;

/** Then come the id, the version to replace, its files and how long to keep it. */
export const UPDATE = `${EXTENDING}${WRITE_CONTENTS}
if version ~= ARGV[4] then return 0 end
redis.call('HSET', oldVersions, version .. ' files', ARGV[5], version .. ' keptUntil', ARGV[6])
for _, name in ipairs({'format', 'code', 'sourceMap'}) do
  redis.call('HSET', oldVersions, version .. ' ' .. name, redis.call('HGET', record, name) or '')
end
writeContents(7)
extend()
redis.call('PUBLISH', '${UPDATED_CHANNEL}', ARGV[3])
return 1`;

/**
 * Gives the expiry if that has moved past the given time. Otherwise it marks the deployment, so that
 * no extension can follow. A full Redis refuses the mark, but extensions as well.
 */
export const CLAIM_IF_DUE = `${DEPLOYMENT_SCRIPT}
if not live then return 0 end
local expiresAt = redis.call('HGET', state, 'expiresAt')
if tonumber(expiresAt) > tonumber(ARGV[1]) then return tonumber(expiresAt) end
redis.pcall('HSET', state, 'endedAt', expiresAt)
return 0`;

export const ARTIFACT = `${VERSION_SCRIPT}
local from, start = record, ''
if ARGV[1] ~= '' and ARGV[1] ~= version then from, start = oldVersions, ARGV[1] .. ' ' end
return redis.call('HMGET', from, start .. 'format', start .. 'code', start .. 'sourceMap')`;

/** A full Redis may refuse the later time, and the version is then dropped early. */
export const KEEP_VERSION = `${VERSION_SCRIPT}
if not live then return -1 end
local field = ARGV[1] .. ' keptUntil'
local keptUntil = redis.call('HGET', oldVersions, field)
if not keptUntil then return version == ARGV[1] and 1 or 0 end
if tonumber(ARGV[2]) > tonumber(keptUntil) then redis.pcall('HSET', oldVersions, field, ARGV[2]) end
return 1`;

/** Gives the record, and then each old version. */
export const LIST_VERSIONS = `${DEPLOYMENT_SCRIPT}
local found = {}
for _, field in ipairs(redis.call('HKEYS', oldVersions)) do
  local old = field:match('^(%d+) files$')
  if old then
    local bytes = redis.call('HSTRLEN', oldVersions, old .. ' code') + redis.call('HSTRLEN', oldVersions, old .. ' sourceMap')
    table.insert(found, {old, bytes, unpack(redis.call('HMGET', oldVersions, old .. ' keptUntil', field))})
  end
end
return {#found > 0 and redis.call('HGET', record, 'json'), found}`;

/**
 * Takes the current version, a count, that many fields of old versions, and then those of chunks. A
 * later version may have one of those files again, and its update drops what is left to drop.
 */
export const DROP_VERSIONS = `${VERSION_SCRIPT}
if version ~= ARGV[1] then return end
for at = 3, #ARGV do redis.call('HDEL', at < 3 + ARGV[2] and oldVersions or assets, ARGV[at]) end`;
