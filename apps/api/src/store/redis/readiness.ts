import { ClocheError } from '@cloche/protocol';
import { Cluster, Command } from 'ioredis';
import { outage } from '../refusals.ts';
import type { Connection } from './connection.ts';
import { probeKey } from './keys.ts';

const SLOTS = 16_384;

/** A probe key for each slot, found as far as they have been needed. */
const probes = { bySlot: new Map<number, string>(), tried: 0 };

function probeFor(slot: number): string {
  let found;
  while (!(found = probes.bySlot.get(slot))) {
    const key = probeKey(probes.tried++);
    probes.bySlot.getOrInsert(Number(new Command('get', [key]).getSlot()), key);
  }
  return found;
}

/** A key on each primary. */
function probesOf({ slots }: Cluster): string[] {
  const firstSlots = new Map<string, number>();
  for (let slot = 0; slot < SLOTS; slot++) {
    const primary = slots[slot]?.[0];
    if (!primary) throw outage('has lost a part of its cluster');
    firstSlots.getOrInsert(primary, slot);
  }
  return Array.from(firstSlots.values(), probeFor);
}

/** Writes to each primary, since nothing else meets every reason for which a write can fail. */
export async function checkWritable(redis: Connection): Promise<void> {
  if (!redis.connected) throw outage();
  const { client } = redis.small.link;
  const keys = client instanceof Cluster ? probesOf(client) : [probeKey(0)];
  try {
    await Promise.all(keys.map((key) => redis.small.send('SET', key, '', 'PX', 1000)));
  } catch (error) {
    if (error instanceof ClocheError && error.code !== 'STORAGE_FULL') throw error;
    throw outage(error instanceof ClocheError ? 'is out of memory or disk' : 'refuses writes');
  }
}
