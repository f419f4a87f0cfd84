// What the two KV modules share: stores, keys, and operations that go on in the background.
import { overLimit } from '@cloche/protocol';
import { KV_METADATA_BYTES, kvKeyProblem, kvPrefix } from '../../../abi/fastly.ts';
import { Pending, type Routine } from '../core/async-item.ts';
import { Body } from '../core/body.ts';
import { type Context, perProgram } from '../core/context.ts';
import type { Hostcall } from '../core/hostcalls.ts';
import { StatusError, fail } from '../core/status.ts';
import { type Insert, generationOf, list, read, write } from './kv-client.ts';
import { openOnce } from './open-once.ts';
import { StoreError, callStore } from './store-calls.ts';

export const KV_ERRORS = {
  ok: 1,
  bad_request: 2,
  not_found: 3,
  precondition_failed: 4,
  payload_too_large: 5,
  internal_error: 6,
};
const REFUSALS = {
  'too large': 'payload_too_large',
  invalid: 'bad_request',
  other: 'internal_error',
} as const;

export interface KvResult {
  error: keyof typeof KV_ERRORS;
  body?: Body;
  metadata?: Uint8Array;
  generation?: bigint;
}

export class PendingLookup extends Pending<KvResult> {}
export class PendingInsert extends Pending<KvResult> {}
export class PendingDelete extends Pending<KvResult> {}
export class PendingList extends Pending<KvResult> {}

export class KvStore {
  readonly prefix: string;

  constructor(name: string) {
    this.prefix = kvPrefix(name);
  }
}

const storesOf = perProgram(
  ({ kvStores }) => new Map(kvStores.map((name) => [name, new KvStore(name)])),
);

export const open: Hostcall = (context, name: number, length: number, cell: number) => {
  const store = storesOf(context).get(context.memory.text(name, length));
  context.memory.setU32(cell, openOnce(context, store ?? fail('inval')));
};

/** The key in the deployment's KV. The two modules refuse a bad one with different statuses. */
export function keyOf(
  context: Context,
  [store, at, length]: [number, number, number],
  refusal: 'inval' | 'error',
): string {
  const { prefix } = context.handles.get(store, KvStore);
  const key = context.memory.text(at, length);
  const problem = kvKeyProblem(key);
  if (!problem) return prefix + key;
  context.warnOnce(problem);
  return fail(refusal);
}

/** Gives a refusal by the store as a result. */
export function* attempt(operation: Routine<KvResult>): Routine<KvResult> {
  try {
    return yield* operation;
  } catch (error) {
    if (error instanceof StoreError) return { error: REFUSALS[error.kind] };
    throw error;
  }
}

/** Runs an operation in the background, and puts its handle in the cell. */
export function start(
  context: Context,
  pending: Pending<KvResult>,
  operation: Routine<KvResult>,
  cell: number,
): void {
  function* settle(): Routine {
    pending.settle(yield* attempt(operation));
  }
  // A call that fails must not have written.
  context.memory.aligned(cell, 4);
  context.spawn(settle());
  context.memory.setU32(cell, context.handles.add(pending));
}

/** Waits for an operation, and ends its handle. */
export function* finish(
  { handles }: Context,
  handle: number,
  type: new () => Pending<KvResult>,
): Routine<KvResult> {
  return yield* handles.take(handle, type).wait();
}

export function* lookupKey(context: Context, key: string): Routine<KvResult> {
  const entry = yield* read(context, key);
  if (!entry) return { error: 'not_found' };
  const metadata = Buffer.from(entry.metadata ?? '', 'base64');
  return {
    error: 'ok',
    body: new Body(context, entry.value),
    metadata,
    generation: generationOf(entry),
  };
}

/** A body that the program is still writing could never be read to its end. */
export function takeValue({ handles }: Context, handle: number): Body {
  return handles.get(handle, Body).isStreaming ? fail('badf') : handles.take(handle, Body);
}

export function* insertKey(
  context: Context,
  insert: Insert,
  body: Body,
  generation?: bigint,
): Routine<KvResult> {
  const { limits } = context.host;
  let bytes: Uint8Array | undefined;
  try {
    bytes = yield* body.readAll(limits.KV_VALUE_BYTES);
  } catch (error) {
    if (error instanceof StatusError) return { error: 'bad_request' };
    throw error;
  }
  if (!bytes) {
    context.warnOnce(overLimit('A KV value is too long', limits, 'KV_VALUE_BYTES'));
    return { error: 'payload_too_large' };
  }
  context.memory.hold(bytes.length);
  try {
    return {
      error: (yield* write(context, insert, bytes, generation)) ? 'ok' : 'precondition_failed',
    };
  } finally {
    context.memory.hold(-bytes.length);
  }
}

/** In base64. */
export function toMetadata(context: Context, bytes: Buffer): string {
  if (bytes.length > KV_METADATA_BYTES)
    context.warnOnce(`The metadata is ${bytes.length} bytes; the limit is ${KV_METADATA_BYTES}`);
  return bytes.length > 0 && bytes.length <= KV_METADATA_BYTES
    ? bytes.toString('base64')
    : fail('inval');
}

export function* deleteKey(context: Context, key: string): Routine<KvResult> {
  return { error: (yield* callStore(context, 'kv.delete', { key })).value ? 'ok' : 'not_found' };
}

export function* listKeys(...[context, ...page]: Parameters<typeof list>): Routine<KvResult> {
  return { error: 'ok', body: new Body(context, yield* list(context, ...page)) };
}
