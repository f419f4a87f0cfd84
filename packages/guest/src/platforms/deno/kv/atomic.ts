import { NO_QUEUES } from '../builder-contract.ts';
import { notSupported } from '../errors.ts';
import { type Database, toMetadata, toVersionstamp } from './database.ts';
import { type Key, encodeKey } from './keys.ts';
import type { Check, Mutation } from './seed.ts';
import { KvU64, encodeValue } from './values.ts';

/** As the last part of a key that is set, it stands for the commit's versionstamp. */
export const COMMIT_VERSIONSTAMP = Symbol('KvCommitVersionstamp');

export type CommitResult = { ok: true; versionstamp: string } | { ok: false };

function toTtl(expireIn: number | undefined): number | undefined {
  if (expireIn === undefined) return undefined;
  if (Number.isInteger(expireIn) && expireIn >= 0) return Math.max(expireIn, 1) / 1000;
  throw new TypeError(`expireIn must be a whole number of milliseconds, not ${expireIn}`);
}

export class AtomicOperation {
  #database: Database;
  #checks: Check[] = [];
  #mutations: (Mutation & { endsInVersionstamp?: boolean })[] = [];

  constructor(database: Database) {
    this.#database = database;
  }

  check(...checks: { key: Key; versionstamp?: string | null }[]): this {
    for (const { key, versionstamp = null } of checks) {
      const metadata = versionstamp === null ? undefined : toMetadata(versionstamp);
      this.#checks.push({
        key: this.#database.keyOf(key),
        exists: versionstamp !== null,
        metadata,
      });
    }
    return this;
  }

  mutate(...mutations: { type: string; key: Key; value?: unknown; expireIn?: number }[]): this {
    for (const { type, key, value, expireIn } of mutations) {
      if (type === 'set') this.set(key, value, { expireIn });
      else if (type === 'delete') this.delete(key);
      else if (type !== 'sum' && type !== 'min' && type !== 'max')
        throw new TypeError(`"${type}" is not a mutation. Use set, delete, sum, min or max.`);
      else if (value instanceof KvU64) this[type](key, value.value);
      else throw new TypeError(`The value of a ${type} must be a Deno.KvU64`);
    }
    return this;
  }

  set(key: Key, value: unknown, options?: { expireIn?: number }): this {
    const endsInVersionstamp = Array.isArray(key) && key.at(-1) === COMMIT_VERSIONSTAMP;
    this.#mutations.push({
      key: this.#database.keyOf(endsInVersionstamp ? key.slice(0, -1) : key),
      mode: 'overwrite',
      value: encodeValue(value),
      ttl: toTtl(options?.expireIn),
      endsInVersionstamp,
    });
    return this;
  }

  delete(key: Key): this {
    return this.#add('delete', key, '');
  }

  sum(key: Key, operand: bigint): this {
    return this.#add('sum', key, encodeValue(new KvU64(operand)));
  }

  min(key: Key, operand: bigint): this {
    return this.#add('min', key, encodeValue(new KvU64(operand)));
  }

  max(key: Key, operand: bigint): this {
    return this.#add('max', key, encodeValue(new KvU64(operand)));
  }

  enqueue(): never {
    throw notSupported('enqueue', NO_QUEUES);
  }

  async commit(): Promise<CommitResult> {
    const version = await (this.#mutations.some((each) => each.endsInVersionstamp)
      ? this.#commitKnowingVersion()
      : this.#send());
    return version === null ? { ok: false } : { ok: true, versionstamp: toVersionstamp(version) };
  }

  // oxlint-disable-next-line no-thenable -- awaiting it without commit() would quietly write nothing
  then(): never {
    throw new TypeError('An atomic operation is not a promise. Call its commit().');
  }

  #add(mode: Mutation['mode'], key: Key, value: string): this {
    this.#mutations.push({ key: this.#database.keyOf(key), mode, value });
    return this;
  }

  /** A key needs the version beforehand, so this tries until no other commit has come between. */
  async #commitKnowingVersion(): Promise<number | null> {
    for (let tried: number | undefined; ;) {
      const last = await this.#database.lastVersion();
      if (last === tried) return null;
      const version = await this.#send(last);
      if (version !== null) return version;
      tried = last;
    }
  }

  #send(last?: number): Promise<number | null> {
    const suffix = encodeKey([toVersionstamp((last ?? 0) + 1)]);
    const mutations = this.#mutations.map((each) =>
      each.endsInVersionstamp ? { ...each, key: each.key + suffix } : each,
    );
    if (mutations.some(({ key }) => key === this.#database.root))
      throw new TypeError('A key needs at least one part');
    return this.#database.commit([...this.#checks], mutations, last);
  }
}
