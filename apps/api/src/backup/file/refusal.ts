import { type LimitName, type Limits, overLimit } from '@cloche/protocol';

/** Why a backup or a restore was not made, shown to the operator without a stack. */
export class Refusal extends Error {}

/** What is wrong with a backup's bytes. */
export function damaged(reason: string): Refusal {
  return new Refusal(`The backup is damaged: ${reason}. Use another copy`);
}

export function newer(what: string): Refusal {
  return new Refusal(`A newer Cloche wrote it (${what}). Upgrade Cloche`);
}

export function doesNotFit(seen: string, limits: Limits, name: LimitName): Refusal {
  return new Refusal(
    `The backup does not fit. ${overLimit(seen, limits, name)}. Raise that limit, for this command and for the server`,
  );
}

/** A restore failed, and could not take back what it had added. */
export class PartlyRestored extends Refusal {}

const SQLITE_IOERR = 10;
const SQLITE_FULL = 13;

/** Whether a file could not be written, which is no fault of its contents. */
export function isDiskError(error: unknown): boolean {
  const { errcode = 0, code = '' } = error as { errcode?: number; code?: string };
  return (
    [SQLITE_IOERR, SQLITE_FULL].includes(errcode & 0xff) ||
    ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(code)
  );
}
