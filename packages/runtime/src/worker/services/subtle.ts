import { KeyObject, subtle, type webcrypto } from 'node:crypto';
import { RoundRobin } from '@cloche/common/round-robin';
import { type Packed, pack, unpack } from '../../abi/codec.ts';
import type { Args, KeyRecord } from '../../abi/messages.ts';
import { CRYPTO_LIMITS, checkAlgorithm, checkBound, checkCall } from './crypto-bounds.ts';

const FORMATS = { secret: 'raw', public: 'spki', private: 'pkcs8' } as const;

function isObject(value: unknown): value is Record<string, unknown> {
  return Object(value) === value && Object.getPrototypeOf(value) === Object.prototype;
}

async function mapMembers(
  value: Record<string, unknown>,
  convert: (member: unknown) => Promise<unknown>,
  names: string[],
): Promise<unknown> {
  const copy = { ...value };
  for (const name of names) if (name in copy) copy[name] = await convert(copy[name]);
  return copy;
}

function checkKey(key: webcrypto.CryptoKey): webcrypto.CryptoKey {
  checkAlgorithm(key.algorithm);
  return key;
}

async function importKeys(value: unknown): Promise<unknown> {
  if (!isObject(value)) return value;
  if (!('cryptoKey' in value)) return mapMembers(value, importKeys, ['public']);
  const { type, material, algorithm, extractable, usages } = value.cryptoKey as KeyRecord;
  checkBound('The key data in bytes', material.length, CRYPTO_LIMITS.keyBytes);
  checkAlgorithm(algorithm);
  const bytes = material as Uint8Array<ArrayBuffer>;
  return checkKey(
    await subtle.importKey(
      FORMATS[type],
      bytes,
      algorithm,
      extractable,
      usages as webcrypto.KeyUsage[],
    ),
  );
}

async function exportKeys(value: unknown): Promise<unknown> {
  if (isObject(value)) return mapMembers(value, exportKeys, ['publicKey', 'privateKey']);
  if (!(value instanceof CryptoKey)) return value;
  const { type, extractable, algorithm, usages } = checkKey(value);
  const key = KeyObject.from(value);
  const material =
    type === 'secret' ? key.export() : key.export({ format: 'der', type: FORMATS[type] });
  return {
    cryptoKey: {
      type,
      extractable,
      algorithm: { ...algorithm },
      usages,
      material,
    } satisfies KeyRecord,
  };
}

/** One operation at a time, with deployments taking turns. */
class Lane {
  #queue = new RoundRobin<() => Promise<void>>();
  #busy = false;

  add(owner: string, job: () => Promise<void>): void {
    this.#queue.add(owner, job);
    if (!this.#busy) void this.#drain();
  }

  async #drain(): Promise<void> {
    this.#busy = true;
    for (let job = this.#queue.take(); job; job = this.#queue.take()) await job();
    this.#busy = false;
  }
}

const lanes = { quick: new Lane(), slow: new Lane() };

export interface Payer {
  name: string;
  /** False once its request has ended. */
  waiting(): boolean;
  charge(ms: number): void;
}

/** The work is done on Node's thread pool, and its time counts as the request's CPU time. */
export async function callSubtle(
  { method, values }: Args<'subtle'>,
  data: Uint8Array,
  payer: Payer,
): Promise<Packed> {
  const args = [unpack({ value: values, data })].flat().slice(0, 7);
  const lane = checkCall(method, args, data.length) ? lanes.slow : lanes.quick;
  async function perform(): Promise<Packed> {
    if (!payer.waiting()) throw new Error('The request has ended');
    const started = performance.now();
    try {
      const imported = await Promise.all(args.map(importKeys));
      const result: unknown = await Reflect.apply(
        Reflect.get(subtle, method) as () => unknown,
        subtle,
        imported,
      );
      return pack(await exportKeys(result));
    } finally {
      payer.charge(performance.now() - started);
    }
  }
  return new Promise((resolve, reject) =>
    lane.add(payer.name, () => perform().then(resolve, reject)),
  );
}
