// `fastly_kv_store`, and `fastly_object_store`, which came before it.
import type { Routine } from '../core/async-item.ts';
import type { Context } from '../core/context.ts';
import type { Hostcall, Hostcalls } from '../core/hostcalls.ts';
import { checkFlags, fail } from '../core/status.ts';
import {
  KV_ERRORS,
  type KvResult,
  KvStore,
  PendingDelete,
  PendingInsert,
  PendingList,
  PendingLookup,
  attempt,
  deleteKey,
  finish,
  insertKey,
  keyOf,
  listKeys,
  lookupKey,
  open,
  start,
  takeValue,
  toMetadata,
} from '../stores/kv-operations.ts';
import { Options } from '../stores/options.ts';

const MODES = ['overwrite', 'add', 'append', 'prepend'] as const;
const INSERT = {
  reserved: null,
  backgroundFetch: null,
  unused: null,
  metadata: 8,
  ttl: 16,
  generation: 24,
};
const LIST = { reserved: null, cursor: 4, limit: 12, prefix: 16 };
const PAGE = 1000;

function giveBody({ memory, handles }: Context, { body }: KvResult, cell: number): void {
  if (body) memory.setU32(cell, handles.add(body));
}

/** After `buflen` the handle still works, so that the program can ask again with more room. */
function lookupWait(
  giveGeneration: (context: Context, cell: number, value: bigint) => void,
): Hostcall {
  return function* (
    context,
    handle: number,
    bodyCell: number,
    at: number,
    size: number,
    writtenCell: number,
    generationCell: number,
    errorCell: number,
  ) {
    const { memory, handles } = context;
    const result = yield* handles.get(handle, PendingLookup).wait();
    if (result.metadata) memory.give(result.metadata, at, size, writtenCell);
    handles.take(handle, PendingLookup);
    giveBody(context, result, bodyCell);
    if (result.generation) giveGeneration(context, generationCell, result.generation);
    memory.setU32(errorCell, KV_ERRORS[result.error]);
  };
}

export const kvStore: Hostcalls<'fastly_kv_store'> = {
  open,
  lookup(
    context,
    store: number,
    at: number,
    length: number,
    mask: number,
    _: number,
    cell: number,
  ) {
    checkFlags(mask, 1);
    const key = keyOf(context, [store, at, length], 'inval');
    start(context, new PendingLookup(), lookupKey(context, key), cell);
  },
  // A generation does not fit in 32 bits, so Fastly too gives 0 here.
  lookup_wait: lookupWait(({ memory }, cell) => memory.setU32(cell, 0)),
  lookup_wait_v2: lookupWait(({ memory }, cell, value) => memory.setU64(cell, value)),
  insert(
    context,
    store: number,
    at: number,
    length: number,
    body: number,
    mask: number,
    record: number,
    cell: number,
  ) {
    const key = keyOf(context, [store, at, length], 'inval');
    const options = new Options(context.memory, INSERT, mask, record);
    const metadata = options.bytes('metadata');
    const insert = {
      key,
      mode: MODES[context.memory.aligned(record, 4).readUInt32LE()] ?? fail('inval'),
      ttl: options.u32('ttl') || undefined,
      metadata: metadata && toMetadata(context, metadata),
    };
    const generation = options.u64('generation');
    start(
      context,
      new PendingInsert(),
      insertKey(context, insert, takeValue(context, body), generation),
      cell,
    );
  },
  *insert_wait(context, handle: number, cell: number) {
    context.memory.setU32(cell, KV_ERRORS[(yield* finish(context, handle, PendingInsert)).error]);
  },
  delete(
    context,
    store: number,
    at: number,
    length: number,
    mask: number,
    _: number,
    cell: number,
  ) {
    checkFlags(mask, 1);
    const key = keyOf(context, [store, at, length], 'inval');
    start(context, new PendingDelete(), deleteKey(context, key), cell);
  },
  *delete_wait(context, handle: number, cell: number) {
    context.memory.setU32(cell, KV_ERRORS[(yield* finish(context, handle, PendingDelete)).error]);
  },
  list(context, store: number, mask: number, record: number, cell: number) {
    const { prefix } = context.handles.get(store, KvStore);
    const options = new Options(context.memory, LIST, mask, record);
    const page = {
      prefix: options.text('prefix'),
      cursor: options.text('cursor'),
      limit: options.u32('limit') ?? PAGE,
    };
    start(context, new PendingList(), listKeys(context, prefix, page), cell);
  },
  *list_wait(context, handle: number, bodyCell: number, errorCell: number) {
    const result = yield* finish(context, handle, PendingList);
    giveBody(context, result, bodyCell);
    context.memory.setU32(errorCell, KV_ERRORS[result.error]);
  },
};

/** The older module has only statuses. For a missing key it leaves the cell alone. */
function* checked(operation: Routine<KvResult>): Routine<KvResult> {
  const result = yield* attempt(operation);
  return result.error === 'ok' || result.error === 'not_found' ? result : fail('inval');
}

function overwrite(
  context: Context,
  where: [number, number, number],
  body: number,
): Routine<KvResult> {
  const key = keyOf(context, where, 'error');
  return insertKey(context, { key, mode: 'overwrite' }, takeValue(context, body));
}

export const objectStore: Hostcalls<'fastly_object_store'> = {
  open,
  *lookup(context, store: number, at: number, length: number, cell: number) {
    const key = keyOf(context, [store, at, length], 'error');
    giveBody(context, yield* checked(lookupKey(context, key)), cell);
  },
  lookup_async(context, store: number, at: number, length: number, cell: number) {
    const key = keyOf(context, [store, at, length], 'error');
    start(context, new PendingLookup(), lookupKey(context, key), cell);
  },
  *pending_lookup_wait(context, handle: number, cell: number) {
    giveBody(context, yield* checked(finish(context, handle, PendingLookup)), cell);
  },
  *insert(context, store: number, at: number, length: number, body: number) {
    yield* checked(overwrite(context, [store, at, length], body));
  },
  insert_async(context, store: number, at: number, length: number, body: number, cell: number) {
    start(context, new PendingInsert(), overwrite(context, [store, at, length], body), cell);
  },
  *pending_insert_wait(context, handle: number) {
    yield* checked(finish(context, handle, PendingInsert));
  },
  delete_async(context, store: number, at: number, length: number, cell: number) {
    const key = keyOf(context, [store, at, length], 'error');
    start(context, new PendingDelete(), deleteKey(context, key), cell);
  },
  *pending_delete_wait(context, handle: number) {
    const { error } = yield* checked(finish(context, handle, PendingDelete));
    if (error === 'not_found') fail('none');
  },
};
