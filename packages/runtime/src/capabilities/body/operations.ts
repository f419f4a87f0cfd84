import { Type } from 'typebox';
import { Handle } from '../../abi/bodies.ts';
import { call, notice } from '../../abi/operation.ts';

const Stream = Type.Object({ stream: Handle });

export const BODY_OPERATIONS = {
  /** The payload is the next chunk. False at the end of the stream. */
  read: call({ args: Stream, result: Type.Boolean() }),
  /** False once nobody reads any more. */
  write: call({ args: Stream, result: Type.Boolean() }),
  /** Gives up on a host stream, or on the fetch that would have filled it. */
  cancel: notice(Stream),
};

export type BodyOperations = typeof BODY_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends BodyOperations {}
}
