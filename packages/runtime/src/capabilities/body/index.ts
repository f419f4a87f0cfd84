import { messageOf } from '@cloche/common/text';
import type { MainCapability } from '../capability.ts';
import { asNetworkError } from '../errors.ts';
import { BODY_OPERATIONS, type BodyOperations } from './operations.ts';

/** Reading and writing streamed bodies. The request itself closes those that are left open. */
export const body: MainCapability<BodyOperations> = {
  thread: 'main',
  operations: BODY_OPERATIONS,
  toGuestError: asNetworkError,
  open: ({ bodies }) => ({
    async read({ stream }) {
      try {
        const chunk = await bodies.read(stream);
        return { value: chunk !== null, data: chunk };
      } catch (error) {
        throw new TypeError(`The body could not be read: ${messageOf(error)}`, { cause: error });
      }
    },
    write: async ({ stream }, chunk) => ({ value: await bodies.write(stream, chunk) }),
    cancel: ({ stream }) => bodies.cancel(stream),
  }),
};
