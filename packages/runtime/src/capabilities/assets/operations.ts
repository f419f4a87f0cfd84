import { Type } from 'typebox';
import { REQUEST_HEAD, ResponseHeadSchema } from '../../abi/bodies.ts';
import { HEAD_CHARS } from '../../abi/bounds.ts';
import { call } from '../../abi/operation.ts';

export const ASSETS_OPERATIONS = {
  asset: call({
    args: Type.Object(REQUEST_HEAD),
    result: ResponseHeadSchema,
    bounds: { args: { maxChars: HEAD_CHARS, subject: 'The URL and headers' } },
  }),
};

export type AssetsOperations = typeof ASSETS_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends AssetsOperations {}
}
