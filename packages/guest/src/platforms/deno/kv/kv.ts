// Deno.openKv, over the deployment's KV.
import { NO_QUEUES } from '../builder-contract.ts';
import { DISPOSE } from '../disposal.ts';
import { notSupported } from '../errors.ts';
import { AtomicOperation, COMMIT_VERSIONSTAMP, type CommitResult } from './atomic.ts';
import { Database, type Entry } from './database.ts';
import type { Key } from './keys.ts';
import { KvListIterator, type ListOptions, type Selector } from './list.ts';

const MAX_KEYS_READ = 10;
const WATCH_INTERVAL_MS = 250;

export class Kv {
  #database: Database;

  constructor(database: unknown) {
    if (!(database instanceof Database)) throw new TypeError('Open a database with Deno.openKv()');
    this.#database = database;
  }

  async get(key: Key): Promise<Entry | undefined> {
    return (await this.getMany([key]))[0];
  }

  async getMany(keys: Key[]): Promise<Entry[]> {
    return this.#database.read(this.#namesOf(keys));
  }

  async set(key: Key, value: unknown, options?: { expireIn?: number }): Promise<CommitResult> {
    return this.atomic().set(key, value, options).commit();
  }

  async delete(key: Key): Promise<void> {
    await this.atomic().delete(key).commit();
  }

  list(selector: Selector, options?: ListOptions): KvListIterator {
    return new KvListIterator(this.#database, selector, options ?? {});
  }

  atomic(): AtomicOperation {
    return new AtomicOperation(this.#database);
  }

  commitVersionstamp(): symbol {
    return COMMIT_VERSIONSTAMP;
  }

  /** It polls. Deno too gives only the latest state, and may skip those in between. */
  watch(keys: Key[]): ReadableStream<Entry[]> {
    const [database, names] = [this.#database, this.#namesOf(keys)];
    let given: string | undefined;
    let cancelled = false;
    const source: UnderlyingDefaultSource<Entry[]> = {
      async pull(controller) {
        for (;;) {
          if (given !== undefined)
            await new Promise((resolve) => setTimeout(resolve, WATCH_INTERVAL_MS));
          if (cancelled) return;
          if (database.closed) return controller.close();
          const entries = await database.read(names);
          const state = entries.map(({ versionstamp }) => versionstamp).join();
          if (state === given || cancelled) continue;
          given = state;
          return controller.enqueue(entries);
        }
      },
      cancel: () => void (cancelled = true),
    };
    return new ReadableStream(source, { highWaterMark: 0 });
  }

  async enqueue(): Promise<never> {
    throw notSupported('enqueue', NO_QUEUES);
  }

  listenQueue(): never {
    throw notSupported('listenQueue', NO_QUEUES);
  }

  close(): void {
    this.#database.closed = true;
  }

  [DISPOSE](): void {
    this.close();
  }

  #namesOf(keys: Key[]): string[] {
    if (keys.length > MAX_KEYS_READ)
      throw new TypeError(`This reads ${keys.length} keys at once; the limit is ${MAX_KEYS_READ}`);
    return keys.map((key) => this.#database.keyOf(key));
  }
}

/** Each path is a database of its own. */
export async function openKv(path?: string): Promise<Kv> {
  if (/^https?:/.test(path ?? ''))
    throw notSupported('A remote database', 'Call Deno.openKv() without a URL.');
  return new Kv(new Database(path));
}
