import type { Redis } from 'ioredis';
import type { Connection } from './connection.ts';
import { LAYOUT } from './keys.ts';
import { checkPermissions } from './permissions.ts';

/** Asks INFO, because managed services forbid CONFIG. */
async function checkEviction(redis: Connection, node: Redis): Promise<string[]> {
  const info = await redis.small.call<Buffer>(['INFO', 'memory'], node).catch(() => '');
  const policy = /^maxmemory_policy:(\S+)/m.exec(String(info))?.[1];
  if (!policy || policy === 'noeviction') return [];
  return [
    `Redis's maxmemory-policy is ${policy}, so when it is full it will delete parts of live deployments. Set "maxmemory-policy noeviction" in redis.conf, or in your provider's settings`,
  ];
}

async function checkLayout(redis: Connection): Promise<void> {
  const found = Number(await redis.send('GET', LAYOUT.key));
  if (found === 0) await redis.send('SET', LAYOUT.key, LAYOUT.version, 'NX');
  if (found > LAYOUT.version) {
    throw new Error(
      `a newer Cloche wrote it (layout ${found}; this one knows up to ${LAYOUT.version}). Upgrade Cloche`,
    );
  }
}

/** Rejects if Cloche cannot work with this Redis. Otherwise gives what the operator should change. */
export async function checkAtStart(redis: Connection): Promise<string[]> {
  const warnings = redis.target.unused.map(
    (reason) => `A part of CLOCHE_REDIS_URL has no effect. ${reason}`,
  );
  for (const node of redis.primaries())
    warnings.push(...(await checkPermissions(redis, node)), ...(await checkEviction(redis, node)));
  await checkLayout(redis);
  return [...new Set(warnings)];
}
