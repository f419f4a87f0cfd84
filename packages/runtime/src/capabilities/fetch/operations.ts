import { Type } from 'typebox';
import { BodySchema, REQUEST_HEAD, ResponseHeadSchema } from '../../abi/bodies.ts';
import { HEAD_CHARS } from '../../abi/bounds.ts';
import { call } from '../../abi/operation.ts';

export const FETCH_OPERATIONS = {
  /** One hop. A redirect comes back as it is. */
  fetch: call({
    args: Type.Object({
      ...REQUEST_HEAD,
      body: BodySchema,
      /** Sends a Host among the headers in place of the URL's. */
      keepHost: Type.Optional(Type.Boolean()),
      /** With this, no Accept or Accept-Encoding is added, and only what it names is decompressed. */
      decodes: Type.Optional(Type.Enum(['nothing', 'gzip'])),
      /** Allows a small body that has already arrived to come as the reply's payload. */
      inline: Type.Optional(Type.Boolean()),
    }),
    result: ResponseHeadSchema,
    bounds: { args: { maxChars: HEAD_CHARS, subject: 'The URL and headers' } },
    span: {
      kind: 'fetch',
      name: ({ method, url }) => `${method} ${url}`,
      request: ({ method, url }) => ({ method, url }),
      describe: ({ status }) => ({ status }),
    },
  }),
};

export type FetchOperations = typeof FETCH_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends FetchOperations {}
}
