import { pack } from '../../abi/codec.ts';
import type { WorkerCapability } from '../capability.ts';
import { asThrown } from '../errors.ts';
import { callIntl } from './intl.ts';
import { INTL_OPERATIONS, type IntlOperations } from './operations.ts';
import { checkMarks, expandProperty } from './unicode.ts';

/** `Intl` and Unicode's tables, from Node's ICU. The engine has none. */
export const intl: WorkerCapability<IntlOperations> = {
  thread: 'worker',
  operations: INTL_OPERATIONS,
  toGuestError: asThrown,
  open: () => ({
    intl: (args) => pack(callIntl(args)),
    normalize: ({ text, form }) => ({ value: checkMarks(text).normalize(form) }),
    property: (args) => ({ value: expandProperty(args) }),
  }),
};
