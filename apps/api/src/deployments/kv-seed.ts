// The items that a project asks to have in its KV store.
import { createHash } from 'node:crypto';
import type { Build } from '@cloche/builder';
import { ignore } from '@cloche/common/ignore';
import type { KvStore } from '@cloche/runtime/stores/kv';

const SEEDED_AT_ONCE = 500;

type KvSeed = NonNullable<Build['kvSeed']>;

export function hashSeed(seed: KvSeed = []): string | undefined {
  if (seed.length === 0) return undefined;
  const hash = createHash('sha256');
  for (const { key, value, metadata = new Uint8Array() } of seed)
    hash
      .update(JSON.stringify([key, value.length, metadata.length]))
      .update(value)
      .update(metadata);
  return hash.digest('base64url');
}

/** Adds to a store and overwrites nothing. What it has added can be taken back. */
export class Seeding {
  /** Keys that were left as they are, though their values differ from the seed's. */
  readonly differing: string[] = [];
  #kv: KvStore;
  #added: string[] = [];

  constructor(kv: KvStore) {
    this.#kv = kv;
  }

  async add(seed: KvSeed = []): Promise<void> {
    // Of two items with one key, the later counts.
    const items = [...new Map(seed.map((item) => [item.key, item])).values()];
    for (let at = 0; at < items.length; at += SEEDED_AT_ONCE) {
      const batch = items.slice(at, at + SEEDED_AT_ONCE).map((item) => this.#addOne(item));
      // All must be through before a failure leads to their being taken back.
      await Promise.allSettled(batch);
      await Promise.all(batch);
    }
  }

  async undo(): Promise<void> {
    await Promise.all(this.#added.splice(0).map((key) => this.#kv.delete(key).catch(ignore)));
  }

  async #addOne({ key, value, metadata }: KvSeed[number]): Promise<void> {
    if (await this.#kv.put(key, value, { metadata, mode: 'add' }))
      return void this.#added.push(key);
    const stored = await this.#kv.get(key);
    if (stored && Buffer.compare(stored.value, value) !== 0) this.differing.push(key);
  }
}
