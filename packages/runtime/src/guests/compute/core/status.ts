/** What a hostcall returns, by the names in the witx files. */
export const STATUS = {
  ok: 0,
  error: 1,
  inval: 2,
  badf: 3,
  buflen: 4,
  unsupported: 5,
  badalign: 6,
  httpinvalid: 7,
  httpuser: 8,
  httpincomplete: 9,
  none: 10,
  httpheadtoolarge: 11,
  httpinvalidstatus: 12,
  limitexceeded: 13,
  again: 14,
};

export type Status = keyof typeof STATUS;

/** Ends a hostcall with a status. Any other error ends the program. */
export class StatusError extends Error {
  readonly status: Status;

  constructor(status: Status) {
    super(status);
    this.status = status;
  }
}

const ERRORS = Object.fromEntries(
  Object.keys(STATUS).map((status) => [status, new StatusError(status as Status)]),
) as Record<Status, StatusError>;

/** The error to throw. It is made once, since `none` and `buflen` are everyday answers and a stack is slow. */
export function failure(status: Status): StatusError {
  return ERRORS[status];
}

export function fail(status: Status): never {
  throw ERRORS[status];
}

/** For an enum with this many members. */
export function checkEnum(value: number, members: number): number {
  return value < members ? value : fail('inval');
}

/** For a set of this many flags. */
export function checkFlags(value: number, flags: number): number {
  return checkEnum(value, 2 ** flags);
}
