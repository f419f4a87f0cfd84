// Finds keys by their names. Redis has no list of shares or of ended deployments.
import type { Connection } from '../../store/redis/connection.ts';
import { KEYS_PER_SCRIPT, SHARE_TOTAL, keyOf, shareKey } from '../../store/redis/keys.ts';

const SLOTS = 16_384;

/** In a cluster, a script runs on the node that has its key, and SCAN sees only that node's keys. */
const SCAN = `return redis.call('SCAN', ARGV[1], 'MATCH', ARGV[2], 'COUNT', ${KEYS_PER_SCRIPT})`;

type SlotRange = [first: number, last: number, primary: [host: unknown, port: number, id: Buffer]];

/** CRC-16/XMODEM of an ASCII hash tag, as in the Redis Cluster specification. */
function slotOf(tag: string): number {
  let crc = 0;
  for (const byte of Buffer.from(tag)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc % SLOTS;
}

/** The name of one key on each primary. None of them exists. */
async function keyOnEachPrimary(redis: Connection): Promise<string[]> {
  const ranges = await redis.send<SlotRange[]>('CLUSTER', 'SLOTS').catch(async (error: unknown) => {
    // An ACL user may be refused the command on a Redis that is no cluster.
    if (/cluster support disabled/.test(String(error))) return [];
    if (String(await redis.send('INFO', 'cluster')).includes('cluster_enabled:0')) return [];
    throw error;
  });
  if (ranges.length === 0) return [SHARE_TOTAL];
  const byPrimary = new Map(ranges.map((range) => [String(range[2][2]), range]));
  return [...byPrimary.values()].map(([first, last]) => {
    for (let tag = 0; ; tag++) {
      const slot = slotOf(String(tag));
      if (slot >= first && slot <= last) return keyOf(String(tag), 'state');
    }
  });
}

/** Gives what stands for the pattern's `*` in each key. A key may come twice. */
async function* scan(redis: Connection, near: string, pattern: string): AsyncGenerator<string[]> {
  const [before = '', after = ''] = pattern.split('*');
  let cursor = '0';
  do {
    const [next, keys] = await redis.run<[Buffer, Buffer[]]>(SCAN, [near], [cursor, pattern]);
    cursor = String(next);
    if (keys.length > 0)
      yield keys.map((key) => String(key).slice(before.length, key.length - after.length));
  } while (cursor !== '0');
}

/** The ids of live and of ended deployments, in pages. */
export async function* scanDeployments(redis: Connection): AsyncGenerator<string[]> {
  for (const near of await keyOnEachPrimary(redis)) yield* scan(redis, near, keyOf('*', 'state'));
}

export function scanShares(redis: Connection): AsyncGenerator<string[]> {
  return scan(redis, SHARE_TOTAL, shareKey('*'));
}
