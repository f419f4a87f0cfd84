// The keys and records of `fastly_cache`, checked and in the host's terms.
import { isUtf8 } from 'node:buffer';
import type { HeaderList } from '@cloche/protocol';
import { type Address, type Policy, usableTags } from '../../../abi/cache-items.ts';
import type { Context } from '../core/context.ts';
import { RequestHead } from '../core/heads.ts';
import { fail } from '../core/status.ts';
import { Options } from './options.ts';

const MAX_KEY_BYTES = 4096;
const MAX_METADATA_BYTES = 32 * 1024;
const SURROGATE_KEY = /^[!-~]{1,1024}$/;

export const LOOKUP = { reserved: null, headers: 0, service: 4, alwaysRange: null };
export const REPLACE = { reserved: null, headers: 0, strategy: 4, service: 8, alwaysRange: null };
export const RANGE = { reserved: null, from: 0, to: 8 };
const WRITE = {
  reserved: null,
  headers: 8,
  vary: 12,
  age: 24,
  staleFor: 32,
  tags: 40,
  length: 48,
  metadata: 56,
  sensitive: null,
  edgeMaxAge: 64,
  service: 72,
};

type WithHeaders = Pick<Options<'headers' | 'service'>, 'has' | 'u32'>;

export function checkSurrogateKey(key: string): string {
  return SURROGATE_KEY.test(key) ? key : fail('inval');
}

/** A deployment has no other service to act for. */
export function headersOf({ handles }: Context, options: WithHeaders): HeaderList | undefined {
  if (options.has('service')) fail('unsupported');
  const request = options.u32('headers');
  return request === undefined ? undefined : handles.get(request, RequestHead).headers.list;
}

/** A key that is text stays text, so that the waterfall can show it. */
export function toAddress(
  context: Context,
  at: number,
  length: number,
  given: HeaderList = [],
): Address {
  const key = length <= MAX_KEY_BYTES ? context.memory.view(at, length) : fail('inval');
  // Two values are another variant than one with a comma, as on Fastly.
  const headers = given.map(([name, value]): [string, string] => [name, `${value}\n`]);
  return isUtf8(key)
    ? { space: 'core', key: key.toString(), headers }
    : { space: 'core bytes', key: key.toString('hex'), headers };
}

export interface Write {
  policy: Policy;
  length?: number;
  headers?: HeaderList;
}

export function toWrite(context: Context, mask: number, record: number): Write {
  const options = new Options(context.memory, WRITE, mask, record);
  const headers = headersOf(context, options);
  const maxAge = Number(context.memory.aligned(record, 8, 8).readBigUInt64LE()) / 1e6;
  const metadata = options.bytes('metadata');
  if ((options.ms('edgeMaxAge') ?? 0) > maxAge) fail('inval');
  if (metadata && metadata.length > MAX_METADATA_BYTES) fail('limitexceeded');
  const policy = {
    maxAge,
    age: options.ms('age') ?? 0,
    staleFor: options.ms('staleFor') ?? 0,
    vary: options.words('vary'),
    tags: usableTags(options.words('tags').map(checkSurrogateKey), (message) =>
      context.warnOnce(message),
    ),
    meta: metadata?.toString('base64') ?? '',
  };
  return {
    policy,
    headers,
    length: options.has('length') ? Number(options.u64('length')) : undefined,
  };
}
