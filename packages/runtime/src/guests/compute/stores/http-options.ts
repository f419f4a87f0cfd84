// The record in which `fastly_http_cache` is told, or suggests, how to keep a response.
import { usableTags } from '../../../abi/cache-items.ts';
import type { Context } from '../core/context.ts';
import { fail } from '../core/status.ts';
import type { Keeping } from './http-rules.ts';
import { Options, toNanoseconds } from './options.ts';

const WRITE = {
  reserved: null,
  vary: 8,
  age: 16,
  swr: 24,
  tags: 32,
  length: 40,
  sensitive: null,
  staleIfError: 48,
};

export function readKeeping(
  context: Context,
  mask: number,
  record: number,
): Keeping & { length?: number } {
  const options = new Options(context.memory, WRITE, mask, record);
  return {
    maxAge: Number(context.memory.aligned(record, 8, 8).readBigUInt64LE()) / 1e6,
    age: options.ms('age') ?? 0,
    swr: options.ms('swr') ?? 0,
    staleIfError: options.ms('staleIfError') ?? 0,
    vary: options.words('vary'),
    tags: usableTags(options.words('tags'), (message) => context.warnOnce(message)),
    sensitive: options.has('sensitive'),
    length: options.has('length') ? Number(options.u64('length')) : undefined,
  };
}

/** The first mask and record say what is wanted, and where the texts go. */
export type Suggestion = [mask: number, record: number, maskCell: number, out: number];

/** If a text does not fit, its length is still given, and the status is `buflen`. */
export function giveKeeping(
  { memory }: Context,
  keeping: Keeping,
  [mask, record, maskCell, out]: Suggestion,
): void {
  const wanted = new Options(memory, WRITE, mask, record);
  const texts = (['vary', 'tags'] as const).map((flag) => ({ flag, span: wanted.span(flag) }));
  let [given, fits] = [0, true];
  memory.setU64(out, toNanoseconds(keeping.maxAge));
  for (const flag of ['age', 'swr', 'staleIfError'] as const) {
    if (!wanted.has(flag)) continue;
    memory.setU64(out + WRITE[flag], toNanoseconds(keeping[flag]));
    given |= wanted.bit(flag);
  }
  for (const { flag, span } of texts) {
    if (!span) continue;
    const [at, size] = span;
    const bytes = Buffer.from(keeping[flag].filter(Boolean).join(' '));
    if (bytes.length <= size) memory.view(at, bytes.length).set(bytes);
    else fits = false;
    memory.setU32(out + WRITE[flag], at);
    memory.setU32(out + WRITE[flag] + 4, bytes.length);
    given |= wanted.bit(flag);
  }
  memory.setU32(maskCell, given);
  if (!fits) fail('buflen');
}
