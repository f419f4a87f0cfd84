// `fastly_http_cache`, with which an SDK takes the steps of a read-through itself, and can run the
// program's hooks between them.
import { hash } from 'node:crypto';
import { type Notes, ORIGIN_ERRORS, hasFallback, needsOrigin } from '../../../abi/read-through.ts';
import type { Routine } from '../core/async-item.ts';
import { type Backend, findBackend } from '../core/backends.ts';
import type { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import { RequestHead, ResponseHead } from '../core/heads.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';
import { insert, lookup } from '../stores/cache-client.ts';
import {
  CacheHandle,
  STATE,
  aboutItem,
  numberOfItem,
  streamingBody,
} from '../stores/cache-handle.ts';
import { Entry, type Found } from '../stores/entry.ts';
import { type Suggestion, giveKeeping, readKeeping } from '../stores/http-options.ts';
import {
  type Answered,
  type Asked,
  isCacheable,
  isMarker,
  mayKeep,
  revalidated,
  storedHead,
  suggestKeeping,
  toBackend,
  toPolicy,
} from '../stores/http-rules.ts';
import { Options, toNanoseconds } from '../stores/options.ts';
import {
  addressOf,
  answerFrom,
  markUncacheable,
  settle,
  toAsked,
  toResponseHead,
  usable,
} from '../stores/read-through.ts';

const LOOKUP = { reserved: null, key: 0, backend: 8 };
const KEY_BYTES = 32;
const ACTION = { insert: 0, update: 1, doNotStore: 2, recordUncacheable: 3 };
/** For the key of a request whose backend is not named. */
const NO_BACKEND: Backend = { name: '', url: 'http://localhost', isDynamic: false, settings: {} };

type Asking = [request: number, mask: number, record: number, cell: number];
type Storing = [handle: number, response: number, mask: number, record: number];

class HttpHandle extends CacheHandle {
  /** A copy, since the program goes on using its own. */
  readonly head: RequestHead;
  /** The SDKs set the program's override on it before they send it. */
  suggested: RequestHead | undefined;
  /** Whether the item is given even though it is stale. */
  isChosen = false;
  /** Set by a 304 that forbids keeping the item. It is still an update, which alone gives the old body. */
  mustNotKeep = false;

  constructor(context: Context, entry: Entry, { method, uri, headers }: RequestHead) {
    super(entry);
    this.head = new RequestHead(context, headers.list).update({ method, uri });
  }

  /** The stored response, even one that may be used only if the backend fails. */
  get found(): Found | undefined {
    return isMarker(this.entry.found) ? undefined : this.entry.found;
  }

  get request(): Asked {
    return toAsked(this.head);
  }

  override discard(): void {
    super.discard();
    this.head.discard();
  }
}

function toAnswered({ status, headers }: ResponseHead): Answered {
  return { status, headers: headers.list };
}

function notesOf(found: Found): Partial<Notes> {
  return storedHead(found).notes ?? {};
}

function* begin(context: Context, [request, mask, record, cell]: Asking, claims: boolean): Routine {
  const { memory, handles } = context;
  const head = handles.get(request, RequestHead);
  const options = new Options(memory, LOOKUP, mask, record);
  const [key, name] = [options.bytes('key'), options.text('backend')];
  if (key && key.length !== KEY_BYTES) fail('inval');
  const backend = name === undefined ? NO_BACKEND : (findBackend(context, name) ?? fail('inval'));
  const entry = new Entry(context, addressOf(head, backend, key?.toString('hex').toUpperCase()));
  const handle = new HttpHandle(context, entry, head);
  memory.setU32(cell, handles.add(handle));
  // An SDK waits through `fastly_async_io`, and meets no other obligation meanwhile.
  entry.awaited = true;
  yield* lookup(context, entry, claims ? 'stale' : 'never');
  if (claims) context.spawn(handle.waitFor(settle(context, entry)));
}

/** Gives a handle from which the new item can be read. Without a body, the old one is kept. */
function* store(
  context: Context,
  [handle, response, mask, record]: Storing,
  body?: Body,
): Routine<HttpHandle> {
  const { handles } = context;
  const { entry, found, head, mustNotKeep } = yield* handles.get(handle, HttpHandle).obliged();
  const keeping = readKeeping(context, mask, record);
  const answered = toAnswered(handles.get(response, ResponseHead));
  const source = body ?? (found ?? fail('badf')).content.toBody();
  handles.close(response, ResponseHead);
  const policy = toPolicy(answered, keeping);
  // The visitor's own conditions went to the backend, so this may be no answer for others.
  const isPartial =
    isMarker(entry.found) && (head.method === 'HEAD' || [206, 304].includes(answered.status));
  const lasts = !isPartial && !mustNotKeep && policy.maxAge + policy.staleFor > policy.age;
  const length = body ? keeping.length : found?.length;
  const readBack = insert(context, entry, policy, source, length, lasts);
  return Object.assign(new HttpHandle(context, readBack, head), { isChosen: true });
}

function* storeWithBody(context: Context, storing: Storing, cell: number): Routine<HttpHandle> {
  context.memory.aligned(cell, 4);
  const body = streamingBody(context);
  const readBack = yield* store(context, storing, body);
  context.memory.setU32(cell, context.handles.add(body));
  return readBack;
}

export const httpCache: Hostcalls<'fastly_http_cache'> = {
  is_request_cacheable({ memory, handles }, request: number, cell: number) {
    memory.setU32(cell, isCacheable(toAsked(handles.get(request, RequestHead))));
  },
  get_suggested_cache_key({ memory, handles }, request: number, ...out: [number, number, number]) {
    const { key } = addressOf(handles.get(request, RequestHead), NO_BACKEND);
    memory.give(hash('sha256', key, 'buffer'), ...out);
  },
  lookup: (context, ...asking: Asking) => begin(context, asking, false),
  transaction_lookup: (context, ...asking: Asking) => begin(context, asking, true),
  *transaction_insert(
    context,
    handle: number,
    response: number,
    mask: number,
    record: number,
    cell: number,
  ) {
    (yield* storeWithBody(context, [handle, response, mask, record], cell)).discard();
  },
  *transaction_insert_and_stream_back(
    context,
    handle: number,
    response: number,
    mask: number,
    record: number,
    bodyCell: number,
    cell: number,
  ) {
    const readBack = yield* storeWithBody(context, [handle, response, mask, record], bodyCell);
    context.memory.setU32(cell, context.handles.add(readBack));
  },
  *transaction_update(context, ...storing: Storing) {
    (yield* store(context, storing)).discard();
  },
  *transaction_update_and_return_fresh(
    context,
    handle: number,
    response: number,
    mask: number,
    record: number,
    cell: number,
  ) {
    const readBack = yield* store(context, [handle, response, mask, record]);
    context.memory.setU32(cell, context.handles.add(readBack));
  },
  *transaction_choose_stale({ handles }, handle: number) {
    const given = yield* handles.get(handle, HttpHandle).obliged();
    if (!hasFallback(given.found?.item)) fail('badf');
    given.isChosen = true;
    given.entry.cancel();
  },
  *transaction_record_not_cacheable(context, handle: number, mask: number, record: number) {
    const { entry } = yield* context.handles.get(handle, HttpHandle).obliged();
    markUncacheable(context, entry, readKeeping(context, mask, record).vary);
  },
  *transaction_abandon({ handles }, handle: number) {
    (yield* handles.get(handle, HttpHandle).obliged()).entry.cancel();
  },
  close({ handles }, handle: number) {
    handles.close(handle, HttpHandle);
  },
  *get_suggested_backend_request(context, handle: number, cell: number) {
    const given = yield* context.handles.get(handle, HttpHandle).settled();
    const { method, headers } = toBackend(given.request, given.entry.found);
    given.suggested = new RequestHead(context, headers).update({ method, uri: given.head.uri });
    context.memory.setU32(cell, context.handles.add(given.suggested));
  },
  get_suggested_cache_options(context, handle: number, response: number, ...out: Suggestion) {
    context.handles.get(handle, HttpHandle);
    giveKeeping(
      context,
      suggestKeeping(toAnswered(context.handles.get(response, ResponseHead))),
      out,
    );
  },
  *prepare_response_for_storage(
    context,
    handle: number,
    response: number,
    actionCell: number,
    cell: number,
  ) {
    const { memory, handles } = context;
    const given = yield* handles.get(handle, HttpHandle).settled();
    const { found } = given;
    const received = toAnswered(handles.get(response, ResponseHead));
    // On an error, the SDKs take the stale response.
    if (ORIGIN_ERRORS.includes(received.status) && hasFallback(found?.item)) fail('error');
    const isUpdate = found !== undefined && received.status === 304;
    const prepared = isUpdate ? revalidated(found, received.headers) : received;
    const isKept = mayKeep(prepared, given.suggested?.cacheOverride?.ttl !== undefined);
    given.mustNotKeep = isUpdate && !isKept;
    // An error of the origin's leaves a stale item in place.
    const refusal = found && prepared.status >= 500 ? ACTION.doNotStore : ACTION.recordUncacheable;
    memory.setU32(actionCell, isUpdate ? ACTION.update : isKept ? ACTION.insert : refusal);
    memory.setU32(cell, handles.add(toResponseHead(context, prepared)));
  },
  *get_found_response(
    context,
    handle: number,
    forClient: number,
    headCell: number,
    bodyCell: number,
  ) {
    const { memory, handles } = context;
    const given = yield* handles.get(handle, HttpHandle).settled();
    const found = (given.isChosen ? given.found : usable(given.entry)) ?? fail('none');
    const request = forClient ? given.request : { method: 'GET', headers: [] };
    const { head, body } = answerFrom(context, found, request);
    memory.setU32(headCell, handles.add(head));
    memory.setU32(bodyCell, handles.add(body));
  },
  *get_state({ memory, handles }, handle: number, cell: number) {
    const { entry, found, isChosen } = yield* handles.get(handle, HttpHandle).settled();
    const flags = [
      (isChosen || usable(entry)) && STATE.usable,
      found?.item.stale && STATE.stale,
      entry.obliged && STATE.obliged,
      needsOrigin(found?.item) && hasFallback(found?.item) && STATE.usableIfError,
    ];
    memory.setU32(
      cell,
      flags.reduce<number>((state, flag) => state | (flag || 0), 0),
    );
  },
  get_length: numberOfItem(HttpHandle, ({ length }) => length),
  get_max_age_ns: numberOfItem(HttpHandle, ({ item }) => toNanoseconds(item.maxAge)),
  get_stale_while_revalidate_ns: numberOfItem(HttpHandle, (found) =>
    toNanoseconds((notesOf(found).swr ?? 0) * 1000),
  ),
  get_stale_if_error_ns: numberOfItem(HttpHandle, (found) =>
    toNanoseconds((notesOf(found).staleIfError ?? 0) * 1000),
  ),
  get_age_ns: numberOfItem(HttpHandle, ({ item }) => toNanoseconds(item.age)),
  get_hits: numberOfItem(HttpHandle, ({ item }) => item.hits),
  get_sensitive_data: aboutItem(HttpHandle, ({ memory }, found, cell) =>
    memory.setU32(cell, notesOf(found).sensitive ?? false),
  ),
  get_surrogate_keys: aboutItem(HttpHandle, ({ memory }, found, at, size, cell) =>
    memory.give(notesOf(found).surrogateKeys?.join(' ') ?? '', at, size, cell),
  ),
  get_vary_rule: aboutItem(HttpHandle, ({ memory }, found, at, size, cell) =>
    memory.give(notesOf(found).vary?.join(' ') ?? '', at, size, cell),
  ),
};
