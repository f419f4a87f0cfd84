import { Type } from 'typebox';
import { question } from '../../abi/operation.ts';

export const INTL_OPERATIONS = {
  /** The values are the options and then the method's arguments, as `pack` writes them. */
  intl: question({
    args: Type.Object({
      type: Type.String(),
      locales: Type.Array(Type.String()),
      method: Type.String(),
      values: Type.Unknown(),
    }),
    result: Type.Unknown(),
  }),
  normalize: question({
    args: Type.Object({ text: Type.String(), form: Type.String() }),
    result: Type.String(),
  }),
  /** What goes between brackets in place of a `\p{…}`. `sets` stands for the v flag. */
  property: question({
    args: Type.Object({ escape: Type.String(), sets: Type.Boolean(), ignoreCase: Type.Boolean() }),
    result: Type.String(),
  }),
};

export type IntlOperations = typeof INTL_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends IntlOperations {}
}
