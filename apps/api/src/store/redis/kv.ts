import type { Limits } from '@cloche/protocol';
import { checkValueSize } from '@cloche/runtime';
import type {
  KvCommit,
  KvEntry,
  KvRange,
  KvScan,
  KvStore,
  KvValue,
  PutOptions,
} from '@cloche/runtime/stores/kv';
import { expired, incremented, notU64, notVersion, storeTooLarge } from '../refusals.ts';
import type { Argument, Connection } from './connection.ts';
import { keysOf } from './keys.ts';
import { APPEND, COMMIT, DELETE, GET, INCREMENT, LIST, PUT, SCAN } from './kv-scripts.ts';

type Listed = [name: Buffer, size: number, expiresAt: number | null, metadata: Buffer | null];

type Scanned = [key: Buffer, value: Buffer, metadata: Buffer | null];

/** Bytes that may be absent. A first byte tells those that are empty from none. */
function optional(bytes: Uint8Array | undefined): Argument {
  return bytes ? Buffer.concat([Buffer.from('='), bytes]) : '';
}

export class RedisKv implements KvStore {
  #redis: Connection;
  #keys: string[];
  #limits: Limits;

  constructor(redis: Connection, id: string, limits: Limits) {
    this.#redis = redis;
    this.#keys = keysOf(id);
    this.#limits = limits;
  }

  async get(key: string): Promise<KvValue | null> {
    const [value, metadata] = await this.#run<(Buffer | null)[]>(GET, key);
    return value ? { value, metadata: metadata ?? undefined } : null;
  }

  async put(
    key: string,
    value: Uint8Array,
    { expiresAt, mode, metadata }: PutOptions,
  ): Promise<boolean> {
    return (await this.#run(PUT, key, value, expiresAt ?? '', mode ?? '', metadata ?? '')) === 1;
  }

  async append(key: string, value: Uint8Array): Promise<boolean> {
    return (await this.#run(APPEND, key, value)) === 1;
  }

  async increment(key: string, by: number): Promise<number> {
    return Number(await this.#run(INCREMENT, key, by));
  }

  async delete(key: string): Promise<boolean> {
    return (await this.#run(DELETE, key)) === 1;
  }

  async list(prefix: string, after: string, limit: number): Promise<KvEntry[]> {
    const from = Buffer.from(after).compare(Buffer.from(prefix)) < 0 ? `[${prefix}` : `(${after}`;
    const found = await this.#run<Listed[]>(LIST, prefix, from, limit);
    return found.map(([name, size, expiresAt, metadata]) => ({
      name: String(name),
      size,
      expiresAt: expiresAt ?? undefined,
      metadata: metadata ?? undefined,
    }));
  }

  commit({ checks, mutations, counter = '' }: KvCommit): Promise<number | null> {
    return this.#run(
      COMMIT,
      counter,
      checks.length,
      mutations.length,
      ...checks.flatMap(({ key, exists, value, metadata }) => [
        `${Number(exists)}${key}`,
        optional(value),
        optional(metadata),
      ]),
      ...mutations.flatMap(({ key, mode, value, expiresAt, metadata, stamp }) => [
        key,
        mode,
        value,
        expiresAt ?? '',
        optional(stamp ? undefined : (metadata ?? Buffer.of())),
      ]),
    );
  }

  async scan(ranges: KvRange[]): Promise<KvScan> {
    const [found, partial] = await this.#run<[Scanned[][], number]>(
      SCAN,
      '',
      ...ranges.flatMap(({ start, end, limit, reverse }) => [
        `[${start}`,
        `(${end}`,
        limit,
        reverse ? 1 : '',
      ]),
    );
    return {
      ranges: ranges.map((_, index) =>
        (found[index] ?? []).map(([key, value, metadata]) => ({
          key: String(key),
          value,
          metadata: metadata ?? undefined,
        })),
      ),
      partial: partial === 1,
    };
  }

  async #run<Result>(script: string, key: string, ...values: Argument[]): Promise<Result> {
    const limits = this.#limits;
    const head = [Date.now(), key, limits.KV_VALUE_BYTES, limits.KV_STORE_BYTES];
    const [status, result] = await this.#redis.run<[Buffer, Result]>(script, this.#keys, [
      ...head,
      ...values,
    ]);
    const outcome = String(status);
    if (outcome === 'done') return result;
    if (outcome === 'again') return this.#run(script, key, ...values);
    if (outcome === 'ended') throw expired();
    if (outcome === 'store too large') throw storeTooLarge(Number(result), limits);
    if (outcome === 'no u64') throw notU64(String(result));
    if (outcome === 'no version') throw notVersion(key);
    // Both throw, with the reason.
    if (outcome === 'no number') incremented(key, String(result), Number(values[0]));
    else checkValueSize(Number(result), limits);
    throw new Error(`Redis refused a KV write that is valid: ${outcome}`);
  }
}
