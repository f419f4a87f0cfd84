import type { DiskBudget } from '@cloche/builder';
import type { Config } from '../config/config.ts';
import { SqliteStore } from './sqlite/sqlite-store.ts';
import type { Store } from './store.ts';

export async function openStore(
  { redisUrl, dataDir, limits }: Config,
  onError: (error: unknown) => void,
  disk?: DiskBudget,
): Promise<Store> {
  if (!redisUrl) return new SqliteStore(dataDir, limits, disk);
  const { RedisStore } = await import('./redis/redis-store.ts');
  return RedisStore.open(redisUrl, limits, onError);
}
