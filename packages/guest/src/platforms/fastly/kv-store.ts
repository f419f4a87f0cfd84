import { type Bytes, callBulk, checkOptions } from '../../engine-api.ts';
import { KV_METADATA_BYTES, kvKeyProblem, kvPrefix } from './builder-contract.ts';
import { type NameRule, config, openStore } from './config.ts';
import { StoredBody, fromBase64, toAmount, toBase64, toBytes, toChoice } from './values.ts';

const NAME: NameRule = {
  pattern: /^[ -\uffff]{1,255}$/,
  text: 'have 1 to 255 characters, none of them a control',
};
const PAGE = 1000;

interface PutOptions {
  metadata?: unknown;
  ttl?: number;
  mode?: string;
  gen?: number;
}

export class KVStoreEntry extends StoredBody {
  #metadata: string | undefined;

  constructor(value: Bytes, metadata?: string) {
    super(value);
    this.#metadata = metadata;
  }

  metadata(): ArrayBuffer | null {
    return this.#metadata ? fromBase64(this.#metadata).buffer : null;
  }

  metadataText(): string | null {
    const bytes = this.metadata();
    return bytes && new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  }
}

function encodeMetadata(given: unknown): string {
  const bytes = toBytes(given) as Bytes;
  if (bytes.length <= KV_METADATA_BYTES) return toBase64(bytes);
  throw new TypeError(`The metadata is ${bytes.length} bytes; the limit is ${KV_METADATA_BYTES}`);
}

export class KVStore {
  #prefix: string;

  constructor(name: unknown) {
    this.#prefix = kvPrefix(openStore('KVStore', config.kvStores, name, NAME));
  }

  async get(key: unknown): Promise<KVStoreEntry | null> {
    const { value, data } = await callBulk('kv.read', { key: this.#key(key), encoding: 'base64' });
    return value && new KVStoreEntry(data, value.metadata);
  }

  async put(key: unknown, value: unknown, options: PutOptions = {}): Promise<void> {
    if (options.gen !== undefined)
      throw new TypeError("Cloche's KV has no generations, so gen cannot be used");
    checkOptions('KVStore.put', options, ['metadata', 'ttl', 'mode']);
    const mode = toChoice('mode', options.mode ?? 'overwrite', [
      'overwrite',
      'add',
      'append',
      'prepend',
    ]);
    const args = {
      key: this.#key(key),
      mode,
      ttl: toAmount('ttl', options.ttl ?? 0) || undefined,
      metadata: options.metadata == null ? undefined : encodeMetadata(options.metadata),
      encoding: 'base64' as const,
    };
    const bytes = toBytes(value);
    // A value that is at hand goes out at once, so that calls reach the store in the order made.
    const { value: isNew } = await callBulk(
      'kv.put',
      args,
      bytes instanceof Promise ? await bytes : bytes,
    );
    if (mode === 'add' && !isNew)
      throw new TypeError(`Precondition failed: the key ${JSON.stringify(key)} exists`);
  }

  async delete(key: unknown): Promise<void> {
    await callBulk('kv.delete', { key: this.#key(key) });
  }

  async list(
    options: { prefix?: string; limit?: number; cursor?: string } = {},
  ): Promise<{ list: string[]; cursor?: string }> {
    checkOptions('KVStore.list', options, ['prefix', 'limit', 'cursor']);
    const { value } = await callBulk('kv.list', {
      prefix: this.#prefix + (options.prefix ?? ''),
      limit: toAmount('limit', options.limit ?? PAGE),
      cursor: options.cursor || undefined,
    });
    return {
      list: value.keys.map(({ name }) => name.slice(this.#prefix.length)),
      cursor: value.cursor ?? undefined,
    };
  }

  #key(given: unknown): string {
    const problem = kvKeyProblem(String(given));
    if (problem) throw new TypeError(problem);
    return this.#prefix + String(given);
  }
}
