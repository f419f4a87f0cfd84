// The options of `env.KV.put`. An `expiration` or `metadata` that cannot be kept gives a warning
// and no error, since released programs may pass anything there.
import { KV_METADATA_MAX_BYTES } from '@cloche/runtime/abi/bounds';
import type { Args } from '@cloche/runtime/abi/messages';
import { encodeText } from '../host/bytes.ts';
import { checkOptions, warnOnce } from '../reporting/ignored-options.ts';

/** As seconds this is past the year 5000, and as milliseconds it is in 1973. */
const LIKELY_MILLISECONDS = 1e11;

export interface PutOptions {
  expirationTtl?: number;
  expiration?: unknown;
  metadata?: unknown;
}

export function toNumber(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new TypeError(`${name} must be a finite number, not ${String(value)}`);
}

function toExpiration(given: unknown, hasTtl: boolean): number | undefined {
  const numeric = typeof given === 'number' || typeof given === 'string';
  const seconds = given instanceof Date ? given.getTime() / 1000 : numeric ? Number(given) : NaN;
  const unit = 'It is a time in seconds since 1970, and expirationTtl is in seconds from now.';
  if (hasTtl) {
    warnOnce('The option "expiration" of env.KV has no effect beside expirationTtl.');
    return undefined;
  }
  if (!Number.isFinite(seconds) || seconds === 0) {
    warnOnce(`The expiration is no time, so the KV key does not expire. ${unit}`);
    return undefined;
  }
  if (seconds * 1000 <= Date.now())
    warnOnce(`The expiration has passed, so the KV key expires at once. ${unit}`);
  else if (seconds > LIKELY_MILLISECONDS)
    warnOnce(`The expiration of the KV key is thousands of years away. ${unit}`);
  return seconds;
}

function toMetadata(given: unknown): string | undefined {
  let problem = `its JSON is over the limit of ${KV_METADATA_MAX_BYTES} bytes`;
  try {
    const json = JSON.stringify(given) as string | undefined;
    if (json === undefined) problem = 'it has no JSON form';
    else if (encodeText(json).length <= KV_METADATA_MAX_BYTES) return json;
  } catch (error) {
    problem = `it has no JSON form (${String(error)})`;
  }
  warnOnce(`The KV value was stored without its metadata, since ${problem}.`);
  return undefined;
}

export function toPutArgs(method: string, key: string, options: PutOptions): Args<'kv.put'> {
  if (typeof options !== 'object')
    warnOnce(
      `The options of ${method} have no effect unless they are an object, such as { expirationTtl: 60 }.`,
    );
  checkOptions(method, options, ['expirationTtl', 'expiration', 'metadata']);
  const { expirationTtl, expiration, metadata } = options;
  const ttl = expirationTtl == null ? undefined : toNumber('expirationTtl', expirationTtl);
  return {
    key,
    ttl,
    expiration: expiration == null ? undefined : toExpiration(expiration, ttl !== undefined),
    metadata: metadata == null ? undefined : toMetadata(metadata),
  };
}
