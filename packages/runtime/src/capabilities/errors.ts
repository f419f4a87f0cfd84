// The usual choices for a capability's `toGuestError`.
import { messageOf } from '@cloche/common/text';
import { ClocheError, type ErrorCode } from '@cloche/protocol';
import type { GuestError } from '../abi/messages.ts';

const STORE_ERROR_NAMES: Partial<Record<ErrorCode, string>> = {
  TOO_LARGE: 'RangeError',
  INVALID_REQUEST: 'TypeError',
};

/** Like `fetch`, which rejects with a TypeError whatever the cause. */
export function asNetworkError(error: unknown): GuestError | undefined {
  const expected =
    error instanceof TypeError || error instanceof ClocheError || error instanceof DOMException;
  return expected ? { name: 'TypeError', message: error.message } : undefined;
}

export function asStoreError(error: unknown): GuestError | undefined {
  return error instanceof ClocheError
    ? { name: STORE_ERROR_NAMES[error.code] ?? 'Error', message: error.message }
    : asNetworkError(error);
}

/** An error of one of Node's modules, which the guest's module of that name throws with its code. */
export class NodeModuleError extends Error {
  readonly shown: GuestError;

  constructor(cause: unknown) {
    super(messageOf(cause));
    const { name, code, errno } = Object(cause) as {
      name?: string;
      code?: unknown;
      errno?: number;
    };
    this.shown = {
      name: name === 'TypeError' || name === 'RangeError' ? name : 'Error',
      message: this.message,
      members: typeof code === 'string' ? { code, errno } : undefined,
    };
  }
}

/** For a capability whose errors all come from checking the guest's own input. */
export function asThrown(error: unknown): GuestError {
  if (error instanceof NodeModuleError) return error.shown;
  return { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) };
}
