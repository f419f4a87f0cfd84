// One of Deno's databases, as a range of the deployment's KV. An entry's metadata is its version.
import {
  callBulk,
  concatBytes,
  currentRequestContext,
  decodeText,
  encodeText,
} from '../../../engine-api.ts';
import { errors } from '../errors.ts';
import { type KeyPart, decodeKey, encodeKey } from './keys.ts';
import { type Check, type Mutation, type Range, type Row, Seed } from './seed.ts';
import { decodeValue } from './values.ts';

/** Starts every key, and names the version of the format of keys and values. */
const FORMAT = 'deno1';
const VERSION_KEY = `${FORMAT}.version`;

export interface Entry {
  key: KeyPart[];
  value: unknown;
  versionstamp: string | null;
}

const seed = new Seed(VERSION_KEY);

export function toVersionstamp(version: number): string {
  return `${version.toString(16).padStart(16, '0')}0000`;
}

/** The metadata of an entry that has this versionstamp. One that was written by hand has none. */
export function toMetadata(versionstamp: string): string {
  if (!/^[\da-f]{20}$/i.test(versionstamp))
    throw new TypeError(`"${versionstamp}" is not a versionstamp`);
  const version = BigInt(`0x${versionstamp}`);
  return version === 0n ? '' : version % 0x10000n ? 'never given' : String(version >> 16n);
}

async function scanStore(ranges: Range[]): Promise<{ rows: Row[][]; partial: boolean }> {
  const { value, data } = await callBulk('kv.scan', { ranges });
  let end = 0;
  const rows = value.ranges.map((entries) =>
    entries.map(({ key, size, metadata }) => ({
      key,
      metadata,
      value: decodeText(data.subarray(end, (end += size))),
    })),
  );
  return { rows, partial: value.partial };
}

export class Database {
  readonly root: string;
  closed = false;

  constructor(path?: string) {
    this.root = path ? `${FORMAT}/${encodeKey([path]).slice(2)}` : FORMAT;
  }

  keyOf(key: unknown): string {
    return this.root + encodeKey(key);
  }

  async scan(
    ranges: Range[],
  ): Promise<{ found: (Entry & { name: string })[][]; partial: boolean }> {
    const { rows, partial } = (await this.#isLive())
      ? await scanStore(ranges)
      : { rows: ranges.map((range) => seed.scan(range)), partial: false };
    const found = rows.map((inRange) =>
      inRange.map(({ key, value, metadata }) => ({
        name: key,
        key: decodeKey(key),
        value: decodeValue(value),
        versionstamp: toVersionstamp(Number(metadata) || 0),
      })),
    );
    return { found, partial };
  }

  /** All at one moment. */
  async read(names: string[]): Promise<Entry[]> {
    const { found, partial } = await this.scan(
      names.map((name) => ({ start: name, end: `${name}\0`, limit: 1 })),
    );
    if (partial)
      throw new TypeError('These values are too large to be read together. Read each with get.');
    return names.map((name, index) => {
      const { value, versionstamp } = found[index]?.[0] ?? { value: null, versionstamp: null };
      return { key: decodeKey(name), value, versionstamp };
    });
  }

  /** Gives the version, or null if a check fails. With `last`, no commit may have followed that one. */
  async commit(checks: Check[], mutations: Mutation[], last?: number): Promise<number | null> {
    if (!(await this.#isLive()))
      return (last ?? seed.version) === seed.version ? seed.commit(checks, mutations) : null;
    const unchanged =
      last === undefined ? [] : [{ key: VERSION_KEY, exists: last > 0, value: String(last) }];
    const values = mutations.map(({ value }) => encodeText(value));
    const args = {
      checks: [...checks, ...unchanged],
      mutations: mutations.map(({ key, mode, ttl }, index) => ({
        key,
        mode,
        ttl,
        size: values[index]!.length,
        stamp: true,
      })),
      counter: VERSION_KEY,
    };
    try {
      return (await callBulk('kv.commit', args, concatBytes(values))).value;
    } catch (error) {
      // Deno has this one type for all that it refuses.
      throw error instanceof RangeError ? new TypeError(error.message) : error;
    }
  }

  async lastVersion(): Promise<number> {
    if (!(await this.#isLive())) return seed.version;
    return Number(decodeText((await callBulk('kv.get', { key: VERSION_KEY })).data));
  }

  /** Whether calls go to the store, as they do in a request. */
  async #isLive(): Promise<boolean> {
    if (this.closed) throw new errors.BadResource('The database is closed');
    if (!currentRequestContext()) return false;
    await seed.store();
    return true;
  }
}
