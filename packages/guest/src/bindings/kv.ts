import type { Args, CallName, Results } from '@cloche/runtime/abi/messages';
import { type Bytes, decodeText, encodeText, viewBytes } from '../host/bytes.ts';
import { type Reply, callBulk, requireRequest } from '../host/calls.ts';
import { checkOptions, warnOnce } from '../reporting/ignored-options.ts';
import { Blob, blobBytes } from '../web/blob.ts';
import { readAll, streamOf } from '../web/streams.ts';
import { type PutOptions, toNumber, toPutArgs } from './kv-options.ts';

const DEFAULT_LIST_LIMIT = 1000;
const MAX_KEYS_READ = 100;
const keepingBom = new TextDecoder('utf-8', { ignoreBOM: true });

const READERS: Record<string, (bytes: Bytes) => unknown> = {
  text: (bytes) => (bytes.length > 0 ? keepingBom.decode(bytes) : ''),
  json: (bytes) => JSON.parse(decodeText(bytes)),
  arrayBuffer: (bytes) => bytes.buffer,
  stream: streamOf,
};

type ReadAs = string | { type?: string };

interface Listing {
  keys: { name: string; expiration?: number; metadata?: unknown }[];
  list_complete: boolean;
  cursor?: string;
}

function toKey(key: unknown): string {
  if (typeof key === 'string' || typeof key === 'number') return String(key);
  throw new TypeError(`A KV key must be a string, not ${key === null ? 'null' : typeof key}`);
}

function toReader(method: string, as?: ReadAs): (bytes: Bytes) => unknown {
  if (typeof as === 'object') checkOptions(method, as, ['type']);
  const type = (typeof as === 'object' ? as?.type : as) ?? 'text';
  const read = Object.hasOwn(READERS, type) ? READERS[type] : undefined;
  if (read) return read;
  throw new TypeError(`"${type}" is not a KV type. Use ${Object.keys(READERS).join(', ')}.`);
}

/** Fastly's stores share the KV, and their metadata need not be JSON. */
function parseMetadata(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Each key is a call of its own, so the host never holds more than a few values for a request. */
async function readEach(
  given: unknown[],
  read: (key: string) => Promise<unknown>,
): Promise<Map<string, unknown>> {
  if (given.length > MAX_KEYS_READ)
    throw new RangeError(
      `This reads ${given.length} KV keys at once; the limit is ${MAX_KEYS_READ}`,
    );
  const keys = Array.from(given, toKey);
  const values = await Promise.all(keys.map(read));
  return new Map(keys.map((key, index) => [key, values[index]]));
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
  async get(key: string | string[], as?: ReadAs): Promise<unknown> {
    const read = toReader('env.KV.get', as);
    if (Array.isArray(key)) return await readEach(key, (each) => KV.get(each, as));
    const { value: found, data } = await send('kv.get', { key: toKey(key) });
    return found ? read(data) : null;
  },

  async getWithMetadata(key: string | string[], as?: ReadAs): Promise<unknown> {
    const read = toReader('env.KV.getWithMetadata', as);
    if (Array.isArray(key)) return await readEach(key, (each) => KV.getWithMetadata(each, as));
    const { value: found, data } = await send('kv.read', { key: toKey(key), encoding: 'utf8' });
    return {
      value: found ? read(data) : null,
      metadata: found?.metadata === undefined ? null : parseMetadata(found.metadata),
    };
  },

  async put(key: string, value: unknown, options?: PutOptions): Promise<void> {
    const args = options ? toPutArgs('env.KV.put', toKey(key), options) : { key: toKey(key) };
    await store('kv.put', args, value);
  },

  async delete(key: string, options?: unknown): Promise<void> {
    if (options) checkOptions('env.KV.delete', options);
    await send('kv.delete', { key: toKey(key) });
  },

  async list(options?: { prefix?: string; limit?: number; cursor?: string }): Promise<Listing> {
    checkOptions('env.KV.list', options, ['prefix', 'limit', 'cursor']);
    if (typeof options === 'string' && options)
      warnOnce('env.KV.list takes its prefix as { prefix }. A string has no effect.');
    const { value } = await send('kv.list', {
      prefix: toKey(options?.prefix ?? ''),
      limit: toNumber('limit', options?.limit ?? DEFAULT_LIST_LIMIT),
      cursor: options?.cursor ? String(options.cursor) : undefined,
    });
    const keys = value.keys.map((key) =>
      key.metadata === undefined ? key : { ...key, metadata: parseMetadata(key.metadata) },
    );
    return value.cursor === null
      ? { keys, list_complete: true }
      : { keys, list_complete: false, cursor: value.cursor };
  },

  async increment(key: string, by = 1, options?: unknown): Promise<number> {
    if (options) checkOptions('env.KV.increment', options);
    return (await send('kv.increment', { key: toKey(key), by: toNumber('The increment', by) }))
      .value;
  },

  async append(key: string, value: unknown, options?: unknown): Promise<void> {
    if (options) checkOptions('env.KV.append', options);
    await store('kv.append', { key: toKey(key) }, value);
  },

  async putIfAbsent(key: string, value: unknown, options?: PutOptions): Promise<boolean> {
    const args = options
      ? toPutArgs('env.KV.putIfAbsent', toKey(key), options)
      : { key: toKey(key) };
    return (await store('kv.putIfAbsent', args, value)).value;
  },
};
