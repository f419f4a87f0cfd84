import { Type } from 'typebox';
import { type Bounds, type SpanRule, call } from '../../abi/operation.ts';

const Key = Type.Object({ key: Type.String() });

/** How metadata is written in a message. Workers' is text, and Fastly's may be any bytes. */
const Encoding = Type.Enum(['utf8', 'base64']);

const Put = Type.Object({
  key: Type.String(),
  ttl: Type.Optional(Type.Number()),
  expiration: Type.Optional(Type.Number()),
  mode: Type.Optional(Type.Enum(['overwrite', 'add', 'append', 'prepend'])),
  metadata: Type.Optional(Type.String({ maxLength: 2048 })),
  encoding: Type.Optional(Encoding),
});

const Text = Type.String({ maxLength: 2048 });

const Commit = Type.Object({
  checks: Type.Array(
    Type.Object({
      key: Type.String(),
      exists: Type.Boolean(),
      value: Type.Optional(Type.String()),
      metadata: Type.Optional(Text),
    }),
  ),
  mutations: Type.Array(
    Type.Object({
      key: Type.String(),
      mode: Type.Enum(['overwrite', 'append', 'prepend', 'delete', 'sum', 'min', 'max']),
      /** How many bytes of the payload are its value. */
      size: Type.Integer({ minimum: 0 }),
      ttl: Type.Optional(Type.Number()),
      metadata: Type.Optional(Text),
      stamp: Type.Optional(Type.Boolean()),
    }),
  ),
  counter: Type.Optional(Type.String()),
  /** Of the metadata, and of the values in checks. */
  encoding: Type.Optional(Encoding),
});

const Range = Type.Object({
  start: Type.String(),
  end: Type.String(),
  limit: Type.Integer({ minimum: 1 }),
  reverse: Type.Optional(Type.Boolean()),
});

const Scanned = Type.Object({
  key: Type.String(),
  size: Type.Integer(),
  metadata: Type.Optional(Type.String()),
});

const bounds: Bounds = {
  bulk: true,
  payload: { limit: 'KV_VALUE_BYTES', subject: 'The KV value' },
  // A long key is refused later, with the name of the setting that bounds it.
  args: { maxChars: Infinity, subject: 'The arguments' },
};

function span(verb: string): SpanRule<{ key: string }, unknown> {
  return { kind: 'kv', name: ({ key }) => `${verb} ${key}` };
}

export const KV_OPERATIONS = {
  /** Whether the key exists. The payload is its value, as it is of the calls that write. */
  'kv.get': call({ args: Key, result: Type.Boolean(), bounds, span: span('get') }),
  /** Like `kv.get`, with the metadata. */
  'kv.read': call({
    args: Type.Object({ key: Type.String(), encoding: Encoding }),
    result: Type.Union([Type.Object({ metadata: Type.Optional(Type.String()) }), Type.Null()]),
    bounds,
    span: span('get'),
  }),
  /** Whether the key was new, as for `kv.append` and `kv.putIfAbsent`. */
  'kv.put': call({
    args: Put,
    result: Type.Boolean(),
    bounds,
    span: span('put'),
  }),
  'kv.append': call({ args: Key, result: Type.Boolean(), bounds, span: span('append') }),
  'kv.putIfAbsent': call({ args: Put, result: Type.Boolean(), bounds, span: span('putIfAbsent') }),
  /** Whether the key existed. */
  'kv.delete': call({ args: Key, result: Type.Boolean(), bounds, span: span('delete') }),
  'kv.increment': call({
    args: Type.Object({ key: Type.String(), by: Type.Number() }),
    result: Type.Number(),
    bounds,
    span: span('increment'),
  }),
  'kv.list': call({
    args: Type.Object({
      prefix: Type.String(),
      limit: Type.Number(),
      cursor: Type.Optional(Type.String()),
      sizes: Type.Optional(Type.Boolean()),
    }),
    result: Type.Object({
      keys: Type.Array(
        Type.Object({
          name: Type.String(),
          size: Type.Optional(Type.Integer()),
          expiration: Type.Optional(Type.Integer()),
          metadata: Type.Optional(Type.String()),
        }),
      ),
      cursor: Type.Union([Type.String(), Type.Null()]),
    }),
    bounds,
    span: { kind: 'kv', name: ({ prefix }) => `list ${prefix}` },
  }),
  /** See `KvStore.commit`. The payload is the mutations' values, one after another. */
  'kv.commit': call({
    args: Commit,
    result: Type.Union([Type.Number(), Type.Null()]),
    bounds: {
      bulk: true,
      payload: { limit: 'KV_VALUE_BYTES', subject: 'What is written to KV at once' },
      args: { maxChars: 2 * 1024 * 1024, subject: 'The keys that are written to KV at once' },
    },
    span: { kind: 'kv', name: ({ mutations }) => `commit ${mutations[0]?.key ?? ''}` },
  }),
  /** See `KvStore.scan`. The reply's payload is the values, one after another. */
  'kv.scan': call({
    args: Type.Object({ ranges: Type.Array(Range) }),
    result: Type.Object({ ranges: Type.Array(Type.Array(Scanned)), partial: Type.Boolean() }),
    bounds: { bulk: true, payload: 0 },
    span: { kind: 'kv', name: ({ ranges }) => `read ${ranges[0]?.start ?? ''}` },
  }),
};

export type KvOperations = typeof KV_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends KvOperations {}
}
