// What Cloche's Redis user must be allowed to do. A script that is refused half way is not undone.
import { messageOf } from '@cloche/common/text';
import type { Redis } from 'ioredis';
import type { Connection } from './connection.ts';
import {
  ENDED_CHANNEL,
  LAYOUT,
  LIVE,
  UPDATED_CHANNEL,
  broadcastChannel,
  keyOf,
  logChannel,
  probeKey,
} from './keys.ts';

/** The commands that serving needs. */
const COMMANDS =
  `decrby del eval exists get hdel hexists hget hincrby hkeys hmget hset hstrlen hvals
incrby pexpireat publish sadd set sismember smembers srem subscribe time unlink unsubscribe xadd
xrange xtrim zadd zcount zmscore zrange zrem zscore`.split(/\s/);

/** The commands that a node can serve without, by what needs them. */
const OPTIONAL = {
  'the check of the eviction policy': ['info'],
  "the size of logs in the operator's lists": ['memory|usage'],
  'backup and restore': ['copy', 'hlen', 'hscan', 'pexpire', 'scan', 'xlen'],
};

/** Connecting fails without `select` and `cluster|slots`, where they are needed. */
const CONNECTING = ['asking', 'cluster|slots', 'select'];

const [KEYS, CHANNELS] = ['~cloche:*', '&cloche:*'];

/** All that the user needs, in the words of `ACL SETUSER`. */
export const ACL_RULES = [
  KEYS,
  CHANNELS,
  ...[...COMMANDS, ...Object.values(OPTIONAL).flat(), ...CONNECTING]
    .toSorted()
    .map((name) => `+${name}`),
];

/**
 * Each argument is a command, in words. Gives 1 for each that is allowed, or cannot be judged. Words
 * are dropped from its end in case this Redis insists on the right number.
 */
const ALLOWED = `
local allowed = {}
for n, line in ipairs(ARGV) do
  local words = {}
  for word in line:gmatch('%S+') do table.insert(words, word) end
  allowed[n] = 1
  for count = #words, 1, -1 do
    local judged, yes = pcall(function() return redis.acl_check_cmd(unpack(words, 1, count)) end)
    if judged then allowed[n] = yes and 1 or 0 break end
  end
end
return allowed`;

const SAMPLE_KEYS = [LIVE, keyOf('id', 'state'), probeKey(0)];

/** The command with enough arguments for any, each of which may be taken for a key or a channel. */
function sample(name: string): string {
  if (name === 'eval') return 'eval script 0';
  const argument = name.endsWith('subscribe') || name === 'publish' ? ENDED_CHANNEL : LAYOUT.key;
  return [...name.split('|'), ...Array<string>(4).fill(argument)].join(' ');
}

async function findDenied(redis: Connection, node: Redis, lines: string[]): Promise<Set<string>> {
  const allowed = await redis.small.call<number[]>(['EVAL', ALLOWED, 0, ...lines], node);
  return new Set(lines.filter((_, index) => !allowed[index]));
}

/**
 * Rejects if the user lacks what serving needs on this server, and gives a warning for each other
 * lack. Redis does not say why it denies a command, so one that is denied for its key or channel
 * is listed too. Granting it again does no harm.
 */
export async function checkPermissions(redis: Connection, node: Redis): Promise<string[]> {
  const user = redis.target.username ?? 'default';
  const grant = (rules: string[]): string =>
    `Run this on every Redis server: ACL SETUSER ${user} ${rules.join(' ')}`;
  const required = redis.isCluster ? [...COMMANDS, 'asking'] : COMMANDS;
  const optional = Object.values(OPTIONAL).flat();
  const keyLines = [LAYOUT.key, ...SAMPLE_KEYS].flatMap((key) => [`get ${key}`, `set ${key} v`]);
  const channelLines = [
    ENDED_CHANNEL,
    UPDATED_CHANNEL,
    logChannel('id'),
    broadcastChannel('id'),
  ].map((name) => `publish ${name} v`);
  const lines = [...keyLines, ...channelLines, ...[...required, ...optional].map(sample)];

  const denied = await findDenied(redis, node, lines).catch((error: unknown) => {
    const reply = messageOf((error as Error).cause ?? error);
    if (!reply.startsWith('NOPERM')) throw error;
    throw new Error(`its user may not run scripts. ${grant(ACL_RULES)}`);
  });
  const lacking = (names: string[]): string[] =>
    names.filter((name) => denied.has(sample(name))).map((name) => `+${name}`);

  const missing = [
    ...(keyLines.some((line) => denied.has(line)) ? [KEYS] : []),
    ...(channelLines.some((line) => denied.has(line)) ? [CHANNELS] : []),
    ...lacking(required),
  ];
  if (missing.length > 0)
    throw new Error(`its user lacks permissions. ${grant([...missing, ...lacking(optional)])}`);
  return Object.entries(OPTIONAL).flatMap(([purpose, names]) => {
    const rules = lacking(names);
    return rules.length > 0 ? `Redis's user lacks permissions for ${purpose}. ${grant(rules)}` : [];
  });
}
