// Finds keys by their names. Redis has no list of shares or of ended deployments.
import type { Connection } from '../../store/redis/connection.ts';
import { KEYS_PER_SCRIPT, keyOf, shareKey } from '../../store/redis/keys.ts';

/** Gives what stands for the pattern's `*` in each key, in pages. A key may come twice. */
async function* scan(redis: Connection, pattern: string): AsyncGenerator<string[]> {
  const [before = '', after = ''] = pattern.split('*');
  // In a cluster, SCAN sees only the keys of the node that it is sent to.
  for (const primary of redis.primaries()) {
    let cursor = '0';
    do {
      const command = ['SCAN', cursor, 'MATCH', pattern, 'COUNT', KEYS_PER_SCRIPT];
      const [next, keys] = await redis.small.call<[Buffer, Buffer[]]>(command, primary);
      cursor = String(next);
      if (keys.length > 0)
        yield keys.map((key) => String(key.subarray(before.length, key.length - after.length)));
    } while (cursor !== '0');
  }
}

/** The ids of live and of ended deployments. */
export function scanDeployments(redis: Connection): AsyncGenerator<string[]> {
  return scan(redis, keyOf('*', 'state'));
}

export function scanShares(redis: Connection): AsyncGenerator<string[]> {
  return scan(redis, shareKey('*'));
}
