// `fastly_http_cache`, with which an SDK takes the steps of a read-through itself, and can run the
// program's hooks between them.
import { hash } from 'node:crypto';
import { ORIGIN_ERRORS, hasFallback, needsOrigin } from '../../../abi/read-through.ts';
import { RequestHead, ResponseHead } from '../core/heads.ts';
import type { Hostcalls } from '../core/hostcalls.ts';
import { fail } from '../core/status.ts';
import { STATE, aboutItem, numberOfItem } from '../stores/cache-handle.ts';
import {
  NO_BACKEND,
  type Asking,
  type Storing,
  HttpHandle,
  toAnswered,
  notesOf,
  begin,
  store,
  storeWithBody,
} from '../stores/http-handle.ts';
import { type Suggestion, giveKeeping, readKeeping } from '../stores/http-options.ts';
import {
  isCacheable,
  mayKeep,
  revalidated,
  suggestKeeping,
  toBackend,
} from '../stores/http-rules.ts';
import { toNanoseconds } from '../stores/options.ts';
import {
  addressOf,
  answerFrom,
  markUncacheable,
  toAsked,
  toResponseHead,
  usable,
} from '../stores/read-through.ts';

const ACTION = { insert: 0, update: 1, doNotStore: 2, recordUncacheable: 3 };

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
