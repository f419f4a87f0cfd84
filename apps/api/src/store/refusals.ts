// What every store says when it refuses.
import { ClocheError, type Limits, overLimit } from '@cloche/protocol';

export function expired(): ClocheError {
  return new ClocheError(
    'EXPIRED',
    'This deployment has expired. Its code and data have been deleted.',
  );
}

export function hasEnded(error: unknown): boolean {
  return error instanceof ClocheError && ['EXPIRED', 'NOT_FOUND'].includes(error.code);
}

export function versionDropped(): ClocheError {
  return new ClocheError(
    'OVERLOADED',
    'This began before an update, and the version that it used has been deleted since. Try again.',
  );
}

class Outage extends ClocheError {}

export function outage(state = 'is not answering'): ClocheError {
  return new Outage('OVERLOADED', `The server's store (Redis) ${state}. Try again.`);
}

/** The store reports an outage once, so what fails because of it need not. */
export function isOutage(error: unknown): boolean {
  return error instanceof Outage;
}

export function tooManyDeployments(live: number, limits: Limits): ClocheError {
  const message = overLimit(
    `This would be live deployment number ${live + 1}`,
    limits,
    'LIVE_DEPLOYMENTS',
  );
  return new ClocheError('OVERLOADED', message, {
    retryAfterSeconds: Math.min(30, limits.LIFETIME_SECONDS),
  });
}

export function storeTooLarge(bytes: number, limits: Limits): ClocheError {
  return new ClocheError(
    'TOO_LARGE',
    overLimit(`The KV store would hold ${bytes} bytes`, limits, 'KV_STORE_BYTES'),
  );
}

export function sharesFull(bytes: number, limits: Limits): ClocheError {
  return new ClocheError(
    'STORAGE_FULL',
    overLimit(`The server's shares would take ${bytes} bytes`, limits, 'SHARE_STORE_BYTES'),
  );
}

export function shareBanned(): ClocheError {
  return new ClocheError(
    'BLOCKED',
    "The server's operator has removed a share of exactly these files, so they cannot be shared again",
  );
}

/** What `increment` makes of a stored value. */
export function incremented(key: string, stored: string, by: number): number {
  const refuse = (reason: string): ClocheError =>
    new ClocheError(
      'INVALID_REQUEST',
      `The value of ${JSON.stringify(key)} cannot be incremented: ${reason}`,
    );
  if (stored.length > 64 || !/^\s*-?\d+(\.\d+)?(e-\d+)?\s*$/.test(stored))
    throw refuse('it is not a decimal number');
  const sum = Number(stored) + by;
  if (Math.max(Math.abs(sum), Math.abs(Number(stored))) > Number.MAX_SAFE_INTEGER) {
    throw refuse(`it would pass ${Number.MAX_SAFE_INTEGER}, beyond which numbers are not exact`);
  }
  return sum;
}

export function notU64(key: string): ClocheError {
  return new ClocheError(
    'INVALID_REQUEST',
    `The value of ${JSON.stringify(key)} is not an unsigned 64-bit number, which sum, min and max need`,
  );
}

export function notVersion(key: string): ClocheError {
  return new ClocheError(
    'INVALID_REQUEST',
    `The key ${JSON.stringify(key)} counts versions, but holds no whole number. Delete it.`,
  );
}
