import { type Address, NOT_VARIED, type Policy } from '@cloche/runtime/abi/cache-items';
import { UNCACHEABLE } from '@cloche/runtime/abi/bounds';
import {
  type Notes,
  ORIGIN_ERRORS,
  UNCOLLAPSED_MS,
  VALIDATORS,
  hasFallback,
  needsOrigin,
} from '@cloche/runtime/abi/read-through';
import {
  type Bytes,
  Request,
  type Response,
  assembleResponse,
  copySource,
  listHeaders,
} from '../../engine-api.ts';
import {
  type Lookup,
  inBackground,
  insert,
  lookup,
  release,
  transact,
  waitForClaim,
} from '../../extras/cache/calls.ts';
import { fromItem, readAtMost, storedHead, storedNotes } from '../../extras/cache/responses.ts';
import type { CacheOverride } from './cache-override.ts';
import { judge } from './candidate.ts';

export type Send = (request: Request) => Promise<Response>;

type Kept = Pick<Policy, 'age' | 'maxAge' | 'staleFor' | 'meta'> & { stale?: boolean };

interface Job {
  request: Request;
  address: Address;
  found: Lookup;
  send: Send;
  override?: CacheOverride;
}

/** `item` is what the cache has of the response, or is about to. */
function mark(response: Response, cached: boolean, item?: Kept): Response {
  response.headers.set('x-cache', cached ? 'HIT' : 'MISS');
  const times = item && {
    age: item.age / 1000,
    ttl: item.maxAge / 1000,
    swr: item.staleFor / 1000,
  };
  const { staleIfError, ...notes } = (item ? storedNotes(item) : {}) as Partial<Notes>;
  Object.defineProperty(response, 'staleIfError', { value: staleIfError });
  return Object.assign(response, { cached, stale: item?.stale ?? false }, times, notes);
}

function hasAfterSend(override?: CacheOverride): boolean {
  return override?.mode === 'override' && override.afterSend !== undefined;
}

/**
 * The cache and `afterSend` want a whole answer, so the only conditions sent are those of a stale
 * item. The visitor's own go through where the last answer could not be kept.
 */
async function ask({
  request,
  found: { item, body },
  send,
  override,
}: Job): Promise<{ response: Response; isNew: boolean }> {
  const old = item && item.meta !== UNCACHEABLE ? storedHead(item) : undefined;
  // A revalidation goes on when its visitor has left.
  const sent = new Request(request, { method: 'GET', ...(old && { signal: null }) });
  sent.headers.delete('range');
  const passing = item && !old && !hasAfterSend(override);
  for (const [condition, validator] of passing ? [] : VALIDATORS) {
    const value = old?.headers.get(validator);
    if (value) sent.headers.set(condition, value);
    else sent.headers.delete(condition);
  }
  await override?.beforeSend?.(sent);
  const response = await send(sent);
  if (!old || response.status !== 304) return { response, isNew: true };
  old.headers.delete('age');
  for (const [name, value] of listHeaders(response.headers)) old.headers.set(name, value);
  return { response: assembleResponse(body, { ...old, url: request.url }), isNew: false };
}

/** Gives the response as soon as it has its head. `stored` settles when the cache is done with it. */
async function fill(job: Job): Promise<{ response: Response; stored: Promise<void> }> {
  const { address, found } = job;
  try {
    const answer = await ask(job);
    const { status } = answer.response;
    const circumstances = { isNew: answer.isNew, hasFallback: hasFallback(found.item) };
    // An `afterSend` decides for itself what is an error.
    if (
      circumstances.hasFallback &&
      ORIGIN_ERRORS.includes(status) &&
      !hasAfterSend(job.override)
    ) {
      answer.response.body?.cancel().catch(() => {});
      throw new TypeError(`The backend answered with status ${status}`);
    }
    const { response, policy } = await judge(answer.response, job.override, circumstances);
    const fits = Number(response.headers.get('content-length')) <= found.maxBytes;
    const copy = policy && fits ? (copySource(response) ?? new Uint8Array()) : undefined;
    const store = async (): Promise<void> => {
      const body: Bytes | undefined =
        copy instanceof ReadableStream ? await readAtMost(copy, found.maxBytes) : copy;
      if (policy && body && body.length <= found.maxBytes) return insert(address, policy, body);
      // An error of the origin's leaves a stale item in place.
      if (!found.claimed || (found.item && response.status >= 500)) return;
      await insert(address, { ...NOT_VARIED, meta: UNCACHEABLE, maxAge: UNCOLLAPSED_MS });
    };
    const stored = store()
      .catch((error: unknown) => console.warn(`${address.key} was not cached: ${String(error)}`))
      .finally(() => release(found));
    return { response: mark(response, false, copy && policy), stored };
  } catch (error) {
    release(found);
    throw error;
  }
}

async function revalidate(job: Job): Promise<void> {
  const { response, stored } = await fill(job);
  response.body?.cancel().catch(() => {});
  await stored;
}

export async function readThrough(
  request: Request,
  key: string,
  send: Send,
  override?: CacheOverride,
): Promise<Response> {
  const { method, headers } = request;
  const pass = async (): Promise<Response> => {
    await override?.beforeSend?.(request);
    return Object.assign(await send(request), { cached: false, stale: false });
  };
  if (override?.mode === 'pass' || (method !== 'GET' && method !== 'HEAD')) return pass();
  // No visitor may get around `afterSend` by asking for a part.
  const whole = hasAfterSend(override) || (method === 'GET' && !headers.has('range'));
  if (!whole && headers.has('range')) return pass();

  const address = { space: 'http', key, headers: listHeaders(headers) };
  let found = await (whole ? transact(address) : lookup(address));
  // Another request is asking the backend. If that brings nothing fresh, this one tries as well.
  if (whole && !found.claimed && needsOrigin(found.item)) {
    await waitForClaim(address, found);
    found = await transact(address);
  }
  const { item, body, claimed } = found;
  const job = { request, address, found, send, override };
  if (item && item.meta !== UNCACHEABLE && !needsOrigin(item)) {
    if (claimed) inBackground(revalidate(job));
    return mark(fromItem(item, body, request), true, item);
  }
  if (!whole) return pass();
  try {
    const { response, stored } = await fill(job);
    inBackground(stored);
    return response;
  } catch (maskedError) {
    if (!item || !hasFallback(item)) throw maskedError;
    return Object.assign(mark(fromItem(item, body, request), true, item), { maskedError });
  }
}
