import type { Limits } from '@cloche/protocol';
import type { DeploymentRecord } from '../store/store.ts';

type Times = Pick<DeploymentRecord, 'createdAt' | 'expiresAt'>;

/** A limit that was lowered since takes no time away. */
export function maxExpiry({ createdAt, expiresAt }: Times, limits: Limits): number {
  return Math.max(expiresAt, createdAt + limits.MAX_LIFETIME_SECONDS * 1000);
}

/** After an update or an extension at this moment. */
export function renewedExpiry(times: Times, limits: Limits): number {
  const wanted = Date.now() + limits.LIFETIME_SECONDS * 1000;
  return Math.max(times.expiresAt, Math.min(wanted, maxExpiry(times, limits)));
}
