import { Type } from 'typebox';
import { question } from '../../abi/operation.ts';

export const ENGINE_OPERATIONS = {
  /** The request's CPU time so far, in milliseconds. */
  cpu: question({ args: Type.Object({}), result: Type.Integer() }),
  /** Turns frames in the bundle into at most `limit` frames in the user's files. */
  stack: question({
    args: Type.Object({ frames: Type.String(), limit: Type.Integer() }),
    result: Type.String(),
  }),
  /** The reply's payload is that part of the archive of the project's files, as far as there is one. */
  files: question({
    args: Type.Object({
      offset: Type.Integer({ minimum: 0 }),
      length: Type.Integer({ minimum: 0 }),
    }),
    result: Type.Null(),
  }),
  /** The reply's payload is the extra's code. */
  extra: question({ args: Type.Object({ name: Type.String() }), result: Type.Null() }),
};

export type EngineOperations = typeof ENGINE_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends EngineOperations {}
}
