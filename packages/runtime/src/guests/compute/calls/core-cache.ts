// `fastly_cache`, on which the SDKs' simple cache rests too, and `fastly_purge`.
import type { Routine } from '../core/async-item.ts';
import type { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { checkFlags, fail } from '../core/status.ts';
import { type Claiming, collapse, insert, lookup, purge } from '../stores/cache-client.ts';
import {
  CacheHandle,
  STATE,
  aboutItem,
  numberOfItem,
  streamingBody,
} from '../stores/cache-handle.ts';
import {
  LOOKUP,
  RANGE,
  REPLACE,
  checkSurrogateKey,
  headersOf,
  toAddress,
  toWrite,
} from '../stores/core-options.ts';
import { Entry, type Found } from '../stores/entry.ts';
import { Options, toNanoseconds } from '../stores/options.ts';
import { callStore } from '../stores/store-calls.ts';

const STRATEGIES = [undefined, 'immediate', 'force miss', 'wait'] as const;
const PURGE = { soft: 1, report: 2 };

type Asking = [key: number, length: number, mask: number, record: number, cell: number];
type Writing = [mask: number, record: number];

/** Also a busy handle, and one of a replace. */
class CoreHandle extends CacheHandle {
  /** Whether a range counts while the item's length is not known. */
  alwaysRange = false;
  lastBody: number | undefined;

  get found(): Found | undefined {
    return this.entry.found;
  }
}

function* begin(
  context: Context,
  [key, length]: Asking,
  options: Pick<Options<'headers' | 'service' | 'alwaysRange'>, 'has' | 'u32'>,
  claiming: Claiming,
): Routine<CoreHandle> {
  const address = toAddress(context, key, length, headersOf(context, options));
  const handle = new CoreHandle(new Entry(context, address));
  handle.alwaysRange = options.has('alwaysRange');
  yield* lookup(context, handle.entry, claiming);
  return handle;
}

/** The first look-up blocks, so that a handle is busy only while another has the claim. */
function* beginLookup(context: Context, asking: Asking, claiming: Claiming): Routine<CoreHandle> {
  const [, , mask, record, cell] = asking;
  context.memory.aligned(cell, 4);
  const handle = yield* begin(
    context,
    asking,
    new Options(context.memory, LOOKUP, mask, record),
    claiming,
  );
  context.memory.setU32(cell, context.handles.add(handle));
  const isFound = (): boolean => handle.found !== undefined;
  if (claiming !== 'never')
    context.spawn(handle.waitFor(collapse(context, handle.entry, claiming, isFound)));
  return handle;
}

/** Gives the handle of the body to write, and the entry to read it back from. */
function* beginInsert(
  context: Context,
  handle: number,
  writing: Writing,
  cell: number,
): Routine<CoreHandle> {
  const { policy, length, headers } = toWrite(context, ...writing);
  // A transaction has its headers from its look-up.
  if (headers) fail('inval');
  const { entry, alwaysRange } = yield* context.handles.get(handle, CoreHandle).obliged();
  const body = giveWriter(context, cell);
  return Object.assign(new CoreHandle(insert(context, entry, policy, body, length)), {
    alwaysRange,
  });
}

function giveWriter(context: Context, cell: number): Body {
  const body = streamingBody(context);
  context.memory.setU32(cell, context.handles.add(body));
  return body;
}

/** Both ends count. `to` alone asks for the last bytes, and a range outside the item for all of it. */
function* bodyOf(
  { alwaysRange }: CoreHandle,
  found: Found,
  from?: number,
  to?: number,
): Routine<Body> {
  const { content } = found;
  let { length } = found;
  if (length === undefined && !alwaysRange) return content.toBody();
  if (from === undefined) {
    if (to === undefined) return content.toBody(0, Infinity, length);
    if (length === undefined) yield* content.reach(Infinity);
    length ??= content.size;
    return content.toBody(to >= 1 && to <= length ? length - to : 0, Infinity, length);
  }
  if (length !== undefined && (to ?? from) >= length) return content.toBody(0, Infinity, length);
  if (length === undefined) {
    yield* content.reach(from + 1);
    if (content.size <= from) fail('error');
  }
  return content.toBody(from, (to ?? Infinity) + 1, length);
}

function* getBody(
  context: Context,
  handle: number,
  mask: number,
  record: number,
  cell: number,
): Routine {
  const { memory, handles } = context;
  const options = new Options(memory, RANGE, mask, record);
  const [from, to] = (['from', 'to'] as const).map((end) =>
    options.has(end) ? Number(options.u64(end)) : undefined,
  );
  const given = yield* handles.get(handle, CoreHandle).settled();
  const found = given.found ?? fail('none');
  if (from !== undefined && to !== undefined && to < from) fail('inval');
  if (given.lastBody !== undefined && handles.has(given.lastBody)) fail('badf');
  given.lastBody = handles.add(yield* bodyOf(given, found, from, to));
  memory.setU32(cell, given.lastBody);
}

function* getState({ memory, handles }: Context, handle: number, cell: number): Routine {
  const { found, entry } = yield* handles.get(handle, CoreHandle).settled();
  const ofItem = found ? STATE.usable | (found.item.stale ? STATE.stale : 0) : 0;
  memory.setU32(cell, ofItem | (entry.obliged ? STATE.obliged : 0));
}

function close({ handles }: Context, handle: number): void {
  handles.close(handle, CoreHandle);
}

/** A replace has each of these under a second name. */
const GETTERS = {
  get_state: getState,
  get_body: getBody,
  get_user_metadata: aboutItem(CoreHandle, ({ memory }, { item }, at, size, cell) =>
    memory.give(Buffer.from(item.meta, 'base64'), at, size, cell),
  ),
  get_length: numberOfItem(CoreHandle, ({ length }) => length),
  get_max_age_ns: numberOfItem(CoreHandle, ({ item }) => toNanoseconds(item.maxAge)),
  get_stale_while_revalidate_ns: numberOfItem(CoreHandle, ({ item }) =>
    toNanoseconds(item.staleFor),
  ),
  get_age_ns: numberOfItem(CoreHandle, ({ item }) => toNanoseconds(item.age)),
  get_hits: numberOfItem(CoreHandle, ({ item }) => item.hits),
};

export const coreCache: Hostcalls<'fastly_cache'> = {
  ...GETTERS,
  ...Object.fromEntries(Object.entries(GETTERS).map(([name, call]) => [`replace_${name}`, call])),
  close,
  close_busy: close,
  *lookup(context, ...asking: Asking) {
    yield* beginLookup(context, asking, 'never');
  },
  *transaction_lookup(context, ...asking: Asking) {
    yield* (yield* beginLookup(context, asking, 'stale')).settled();
  },
  *transaction_lookup_async(context, ...asking: Asking) {
    yield* beginLookup(context, asking, 'stale');
  },
  *cache_busy_handle_wait({ memory, handles }, busy: number, cell: number) {
    memory.aligned(cell, 4);
    yield* handles.get(busy, CoreHandle).settled();
    memory.setU32(cell, handles.add(handles.take(busy, CoreHandle)));
  },
  insert(context, ...[key, keyLength, mask, record, cell]: Asking) {
    const { policy, length, headers } = toWrite(context, mask, record);
    const entry = new Entry(context, toAddress(context, key, keyLength, headers));
    insert(context, entry, policy, giveWriter(context, cell), length).discard();
    entry.discard();
  },
  *transaction_insert(context, handle: number, mask: number, record: number, cell: number) {
    (yield* beginInsert(context, handle, [mask, record], cell)).discard();
  },
  *transaction_insert_and_stream_back(
    context,
    handle: number,
    mask: number,
    record: number,
    bodyCell: number,
    cell: number,
  ) {
    context.memory.aligned(cell, 4);
    const readBack = yield* beginInsert(context, handle, [mask, record], bodyCell);
    context.memory.setU32(cell, context.handles.add(readBack));
  },
  *transaction_update(context, handle: number, ...writing: Writing) {
    const { policy, headers } = toWrite(context, ...writing);
    if (headers) fail('inval');
    const { entry, found } = yield* context.handles.get(handle, CoreHandle).obliged();
    const { content, length } = found ?? fail('badf');
    insert(context, entry, policy, content.toBody(), length).discard();
  },
  *transaction_cancel({ handles }, handle: number) {
    (yield* handles.get(handle, CoreHandle).obliged()).entry.cancel();
  },
  *replace(context, ...asking: Asking) {
    const { memory, handles } = context;
    const [, , mask, record, cell] = asking;
    const options = new Options(memory, REPLACE, mask, record);
    const strategy = STRATEGIES[options.u32('strategy') ?? 1] ?? fail('inval');
    memory.aligned(cell, 4);
    const handle = yield* begin(context, asking, options, 'always');
    memory.setU32(cell, handles.add(handle));
    const { entry } = handle;
    const { space, key } = entry.address;
    entry.awaited = true;
    if (strategy === 'wait') yield* collapse(context, entry, 'always', () => false);
    if (strategy === 'force miss') yield* callStore(context, 'cache.delete', { space, key });
    entry.obliged = true;
  },
  *replace_insert(context, handle: number, mask: number, record: number, cell: number) {
    (yield* beginInsert(context, handle, [mask, record], cell)).discard();
    close(context, handle);
  },
};

export const purging: Hostcalls<'fastly_purge'> = {
  *purge_surrogate_key(context, at: number, length: number, mask: number) {
    if (checkFlags(mask, 2) & PURGE.report) fail('unsupported');
    const key = checkSurrogateKey(context.memory.text(at, length));
    yield* purge(context, key, (mask & PURGE.soft) !== 0);
  },
};
