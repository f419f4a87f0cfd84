import { type Bytes, callBulk, checkOptions, toText } from '../../engine-api.ts';
import { KV_METADATA_BYTES, kvKeyProblem, kvPrefix } from './builder-contract.ts';
import { type NameRule, config, openStore } from './config.ts';
import { generationOf, putIfGeneration } from './generations.ts';
import { INTERNAL, defineInterface, refuseConstruction } from './interfaces.ts';
import {
  BODY_MEMBERS,
  StoredBody,
  fromBase64,
  toAmount,
  toBase64,
  toBytes,
  toChoice,
} from './values.ts';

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

  constructor(key: unknown, value: Bytes, metadata?: string) {
    refuseConstruction('KVStoreEntry', key);
    // The body may be changed by whoever reads it.
    super(value.slice());
    this.#metadata = metadata;
    // Fastly's SDK takes a generation but has no way to get one, so this is Cloche's addition.
    Object.defineProperty(this, 'generation', { value: () => generationOf(value, metadata) });
  }

  metadata(): Bytes | null {
    return this.#metadata ? fromBase64(this.#metadata) : null;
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
    return value && new KVStoreEntry(INTERNAL, data, value.metadata);
  }

  async put(key: unknown, value: unknown, given?: PutOptions): Promise<void> {
    const options = given ?? {};
    const { gen } = options;
    if (gen != null && !(Number.isInteger(gen) && gen > 0))
      throw new TypeError('gen must be a whole number from 1');
    checkOptions('KVStore.put', options, ['metadata', 'ttl', 'mode', 'gen']);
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
    };
    const bytes = toBytes(value);
    // An add needs a key that is missing, which any generation matches.
    if (gen != null && mode !== 'add') {
      if (await putIfGeneration(gen, { ...args, mode }, await bytes)) return;
      throw new TypeError(
        `Precondition failed: ${JSON.stringify(key)} is not at generation ${gen}`,
      );
    }
    // A value that is at hand goes out at once, so that calls reach the store in the order made.
    const { value: isNew } = await callBulk(
      'kv.put',
      { ...args, encoding: 'base64' },
      bytes instanceof Promise ? await bytes : bytes,
    );
    if (mode === 'add' && !isNew)
      throw new TypeError(`Precondition failed: the key ${JSON.stringify(key)} exists`);
  }

  async delete(key: unknown): Promise<void> {
    await callBulk('kv.delete', { key: this.#key(key) });
  }

  list(
    given?: { prefix?: string; limit?: number; cursor?: string } | null,
  ): Promise<{ list: string[]; cursor?: string }> {
    checkOptions('KVStore.list', given, ['prefix', 'limit', 'cursor']);
    const { prefix, limit, cursor } = given ?? {};
    const size = toAmount('limit', limit ?? PAGE);
    if (!Number.isInteger(size)) throw new TypeError(`limit must be a whole number, not ${size}`);
    return this.#page(this.#prefix + (prefix ?? ''), size, cursor || undefined);
  }

  async #page(prefix: string, limit: number, cursor?: string): ReturnType<KVStore['list']> {
    const { value } = await callBulk('kv.list', { prefix, limit, cursor });
    return {
      list: value.keys.map(({ name }) => name.slice(this.#prefix.length)),
      cursor: value.cursor ?? undefined,
    };
  }

  #key(given: unknown): string {
    const key = toText(given);
    const problem = kvKeyProblem(key);
    if (problem) throw new TypeError(problem);
    return this.#prefix + key;
  }
}

defineInterface('KVStoreEntry', KVStoreEntry, {
  members: { ...BODY_MEMBERS, metadata: 0, metadataText: 0 },
  tagged: false,
});
defineInterface('KVStore', KVStore, {
  length: 1,
  members: { delete: 1, get: 1, put: 2, list: 0 },
  tagged: false,
});
// It needs two arguments, but says one.
Object.defineProperty(Reflect.get(KVStore.prototype, 'put'), 'length', { value: 1 });
