// The names in Redis. What is between braces chooses the cluster slot, and no script crosses one.

/** Holds the version of this layout. A change that older nodes cannot read raises it. */
export const LAYOUT = { key: 'cloche:layout', version: 1 };

/** Ids by expiry. */
export const LIVE = 'cloche:{live}';
/** Ids by when their next scheduled run is due. */
export const ALARMS = 'cloche:{alarms}';
export const ENDED_CHANNEL = 'cloche:ended';
export const UPDATED_CHANNEL = 'cloche:updated';
export const SHARE_TOTAL = 'cloche:{shares}:bytes';
/** A set of the ids of shares that the operator has removed. */
export const BANNED_SHARES = 'cloche:{shares}:banned';
/** A hash of blocks in JSON, by client. */
export const BLOCKS = 'cloche:{blocks}';

export const shareKey = (id: string): string => `cloche:{shares}:id:${id}`;
export const rateKey = (name: string): string => `cloche:{rates}:${name}`;
export const noteKey = (name: string): string => `cloche:note:${name}`;
export const claimKey = (id: string, key: string): string => `cloche:{${id}}:claim:${key}`;
export const scheduleLockKey = (id: string, index: number): string =>
  `cloche:{${id}}:schedule:${index}`;
/** Written to learn whether a shard takes writes. The number chooses the slot. */
export const probeKey = (number: number): string => `cloche:probe:${number}`;
export const logChannel = (id: string): string => `cloche:log:${id}`;
export const broadcastChannel = (id: string): string => `cloche:broadcast:${id}`;

const PARTS = [
  /**
   * A hash of `expiresAt`, `endedAt`, `lastSeq`, `kvBytes`, `cacheBytes`, `requests`, `cpuMicros`, and
   * a takedown's `reason` and `tokenHash`. It alone outlives the deployment.
   */
  'state',
  /**
   * A hash of the record, its summary and the artifact. The deployment is live while this exists. Its
   * `version` and `expiresAt`, which earlier releases did not store, overrule those in the JSON.
   */
  'record',
  /** A hash of chunks, by their index and stored name. */
  'assets',
  /** A stream, whose ids are the events' numbers. */
  'log',
  /** A hash of values, a sorted set of their keys, and one of the keys that expire. */
  'kv',
  'kvKeys',
  'kvExpiry',
  /** A hash, for the keys that have any. */
  'kvMetadata',
  /** A hash of each entry's fields, and sorted sets of its last use, its expiry, and "tag key". */
  'cache',
  'cacheUse',
  'cacheExpiry',
  'cacheTags',
  /** A hash, with the fields "<version> <name>" for each name in `OLD_FIELDS`. */
  'oldVersions',
] as const;

export function keyOf(id: string, part: (typeof PARTS)[number]): string {
  return `cloche:{${id}}:${part}`;
}

export function keysOf(id: string): string[] {
  return PARTS.map((part) => keyOf(id, part));
}

/** How many of a program's keys one script may go through: a few milliseconds' worth. */
export const KEYS_PER_SCRIPT = 500;

/** How long keys outlast their deployment if no node is there to end it. */
export const GRACE_MS = 5000;

/** The start of a script that is given `keysOf`. `keep` makes keys expire with the deployment. */
export const DEPLOYMENT_SCRIPT = `
local ${PARTS.join(', ')} = unpack(KEYS)
local function keep(...)
  local at = redis.call('HGET', state, 'expiresAt') + ${GRACE_MS}
  for _, key in ipairs({...}) do redis.call('PEXPIREAT', key, at) end
end
local live = redis.call('EXISTS', record) == 1`;
