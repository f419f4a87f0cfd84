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
    }),
    result: Type.Object({
      keys: Type.Array(
        Type.Object({
          name: Type.String(),
          expiration: Type.Optional(Type.Integer()),
          metadata: Type.Optional(Type.String()),
        }),
      ),
      cursor: Type.Union([Type.String(), Type.Null()]),
    }),
    bounds,
    span: { kind: 'kv', name: ({ prefix }) => `list ${prefix}` },
  }),
};

export type KvOperations = typeof KV_OPERATIONS;

declare module '../../abi/messages.ts' {
  interface Operations extends KvOperations {}
}
