import { HeaderListSchema } from '@cloche/protocol';
import { type Static, Type } from 'typebox';
import { UNCACHEABLE } from '../../abi/bounds.ts';
import { type SpanRule, call, notice } from '../../abi/operation.ts';

const Ms = Type.Number({ minimum: 0 });
const Ticket = Type.String({ maxLength: 64 });
const ADDRESS = { space: Type.String(), key: Type.String() };

const CachedItemSchema = Type.Object({
  meta: Type.String(),
  age: Ms,
  maxAge: Ms,
  staleFor: Ms,
  stale: Type.Boolean(),
  hits: Type.Integer(),
});
export type CachedItem = Static<typeof CachedItemSchema>;

function span(verb: string): SpanRule<{ key: string }, unknown> {
  return { kind: 'cache', name: ({ key }) => `${verb} ${key}` };
}

export const CACHE_OPERATIONS = {
  /**
   * The reply's payload is the item's body. With `claim`, one of the requests that find nothing fresh
   * is chosen to insert, and the others can wait on the ticket. With `replace`, a fresh item is claimed too.
   */
  'cache.lookup': call({
    args: Type.Object({
      ...ADDRESS,
      headers: HeaderListSchema,
      claim: Type.Boolean(),
      replace: Type.Optional(Type.Boolean()),
    }),
    result: Type.Object({
      item: Type.Optional(CachedItemSchema),
      ticket: Ticket,
      claimed: Type.Boolean(),
      maxBytes: Type.Integer(),
    }),
    bounds: { bulk: true },
    span: {
      ...span('lookup'),
      describe: ({ item }) => ({
        result: !item || item.meta === UNCACHEABLE ? 'miss' : item.stale ? 'stale' : 'hit',
      }),
    },
  }),
  /** For another request's claim to end. The key is only for the waterfall. */
  'cache.wait': call({
    args: Type.Object({ key: Type.String(), ticket: Ticket }),
    result: Type.Null(),
    span: span('wait'),
  }),
  /** Ends a claim. */
  'cache.release': notice(Type.Object({ ticket: Ticket })),
  'cache.insert': call({
    args: Type.Object({
      ...ADDRESS,
      headers: HeaderListSchema,
      vary: Type.Array(Type.String()),
      tags: Type.Array(Type.String(), { maxItems: 256 }),
      meta: Type.String(),
      age: Ms,
      maxAge: Ms,
      staleFor: Ms,
    }),
    result: Type.Null(),
    bounds: { bulk: true, payload: { limit: 'CACHE_VALUE_BYTES', subject: 'The cached item' } },
    span: span('insert'),
  }),
  'cache.delete': call({
    args: Type.Object(ADDRESS),
    result: Type.Boolean(),
    bounds: { bulk: true },
    span: span('delete'),
  }),
  'cache.purge': call({
    args: Type.Object({ tag: Type.String(), soft: Type.Boolean() }),
    result: Type.Null(),
    bounds: { bulk: true },
    span: { kind: 'cache', name: ({ tag }) => `purge ${tag}` },
  }),
  'cache.tally': call({
    args: Type.Object({
      ...ADDRESS,
      by: Type.Integer({ minimum: 0, maximum: 2 ** 32 }),
      seconds: Type.Integer({ minimum: 0, maximum: 60 }),
    }),
    result: Type.Number(),
    bounds: { bulk: true },
    span: span('tally'),
  }),
};

export type CacheOperations = typeof CACHE_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends CacheOperations {}
}
