import type { Args, CallName, Results } from '@cloche/runtime/abi/messages';
import { type Bytes, decodeText, encodeText, viewBytes } from '../host/bytes.ts';
import { type Reply, callBulk, requireRequest } from '../host/calls.ts';
import { Blob, blobBytes } from '../web/blob.ts';
import { readAll, streamOf } from '../web/streams.ts';

const DEFAULT_LIST_LIMIT = 1000;
const keepingBom = new TextDecoder('utf-8', { ignoreBOM: true });

const READERS: Record<string, (bytes: Bytes) => unknown> = {
  text: (bytes) => (bytes.length > 0 ? keepingBom.decode(bytes) : ''),
  json: (bytes) => JSON.parse(decodeText(bytes)),
  arrayBuffer: (bytes) => bytes.buffer,
  stream: streamOf,
};

interface Listing {
  keys: { name: string }[];
  list_complete: boolean;
  cursor?: string;
}

function toKey(key: unknown): string {
  if (typeof key === 'string' || typeof key === 'number') return String(key);
  throw new TypeError(`A KV key must be a string, not ${key === null ? 'null' : typeof key}`);
}

function toNumber(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new TypeError(`${name} must be a finite number, not ${String(value)}`);
}

function toBytes(value: unknown): Bytes {
  if (typeof value === 'string' || typeof value === 'number') return encodeText(String(value));
  const bytes = value instanceof Blob ? blobBytes(value) : viewBytes(value)?.slice();
  if (bytes) return bytes;
  throw new TypeError(
    'A KV value must be a string, bytes or a stream. Use JSON.stringify for an object.',
  );
}

function send<Op extends CallName>(
  op: Op,
  args: Args<Op>,
  data?: Bytes,
): Promise<Reply<Results[Op]>> {
  requireRequest('env.KV');
  return callBulk(op, args, data);
}

/** A value that is at hand goes out at once, so that calls reach the store in the order made. */
function store<Op extends CallName>(
  op: Op,
  args: Args<Op>,
  value: unknown,
): Promise<Reply<Results[Op]>> {
  return value instanceof ReadableStream
    ? readAll(value).then((bytes) => send(op, args, bytes))
    : send(op, args, toBytes(value));
}

export const KV = {
  async get(key: string, as?: string | { type?: string }): Promise<unknown> {
    const type = (typeof as === 'object' ? as?.type : as) ?? 'text';
    const read = Object.hasOwn(READERS, type) ? READERS[type] : undefined;
    if (!read)
      throw new TypeError(`"${type}" is not a KV type. Use ${Object.keys(READERS).join(', ')}.`);
    const { value: found, data } = await send('kv.get', { key: toKey(key) });
    return found ? read(data) : null;
  },

  async put(key: string, value: unknown, options?: { expirationTtl?: number }): Promise<void> {
    const given = options?.expirationTtl;
    const ttl = given == null ? undefined : toNumber('expirationTtl', given);
    await store('kv.put', { key: toKey(key), ttl }, value);
  },

  async delete(key: string): Promise<void> {
    await send('kv.delete', { key: toKey(key) });
  },

  async list(options?: { prefix?: string; limit?: number; cursor?: string }): Promise<Listing> {
    const { value } = await send('kv.list', {
      prefix: toKey(options?.prefix ?? ''),
      limit: toNumber('limit', options?.limit ?? DEFAULT_LIST_LIMIT),
      cursor: options?.cursor ? String(options.cursor) : undefined,
    });
    const keys = value.names.map((name) => ({ name }));
    return value.cursor === null
      ? { keys, list_complete: true }
      : { keys, list_complete: false, cursor: value.cursor };
  },

  async increment(key: string, by = 1): Promise<number> {
    return (await send('kv.increment', { key: toKey(key), by: toNumber('The increment', by) }))
      .value;
  },

  async append(key: string, value: unknown): Promise<void> {
    await store('kv.append', { key: toKey(key) }, value);
  },

  async putIfAbsent(key: string, value: unknown): Promise<boolean> {
    return (await store('kv.putIfAbsent', { key: toKey(key) }, value)).value;
  },
};
