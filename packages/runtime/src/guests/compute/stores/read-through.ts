// The cache in front of a backend, for a program that leaves its use to the host.
import { withLength } from '@cloche/common/headers';
import { type Address, usableTags } from '../../../abi/cache-items.ts';
import { ORIGIN_ERRORS, hasFallback, needsOrigin } from '../../../abi/read-through.ts';
import type { Routine } from '../core/async-item.ts';
import type { Backend } from '../core/backends.ts';
import { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import { RequestHead, ResponseHead } from '../core/heads.ts';
import { type Outbound, type Sent, sendToBackend, targetOf } from '../core/send.ts';
import { HTTP_SPACE, MARKER, collapse, insert, lookup } from './cache-client.ts';
import { Entry, type Found } from './entry.ts';
import {
  type Answered,
  type Asked,
  isCacheable,
  isMarker,
  mayKeep,
  revalidated,
  suggestKeeping,
  toBackend,
  toClient,
  toPolicy,
} from './http-rules.ts';

/** The SDKs give a request's own cache key in this header, in hexadecimal. */
const KEY_HEADER = 'fastly-xqd-cache-key';

type Received = Exclude<Sent, { error: unknown }>;

export function toAsked({ method, headers }: RequestHead): Asked {
  return { method, headers: headers.list };
}

export function toResponseHead(context: Context, { status, headers }: Answered): ResponseHead {
  return Object.assign(new ResponseHead(context, headers), { status });
}

export function addressOf(head: RequestHead, backend: Backend, ownKey?: string): Address {
  const { host, path } = targetOf({ head, backend });
  const key = ownKey ?? head.headers.values(KEY_HEADER)[0] ?? host + path;
  return { space: HTTP_SPACE, key, headers: head.headers.list };
}

/** The response that the cache can give without asking the backend. */
export function usable({ found }: Entry): Found | undefined {
  return found && !isMarker(found) && !needsOrigin(found.item) ? found : undefined;
}

/** After a look-up, leaves the entry with a usable response or with the obligation to get one. */
export function* settle(context: Context, entry: Entry): Routine {
  // If another request's try brings nothing fresh, this one tries as well.
  let waits = 0;
  const isEnough = (): boolean =>
    entry.found !== undefined && (!needsOrigin(entry.found.item) || waits++ > 0);
  yield* collapse(context, entry, 'stale', isEnough);
  if (!entry.closed && !usable(entry)) entry.obliged = true;
}

export function answerFrom(context: Context, found: Found, request: Asked): Received {
  const { part, ...answered } = toClient(found, request);
  return {
    head: toResponseHead(context, answered),
    body: part ? found.content.toBody(...part, found.length) : new Body(context),
  };
}

/** Ends an obligation without a response. */
export function markUncacheable(context: Context, entry: Entry, vary: string[] = []): void {
  if (entry.claim === undefined) return entry.cancel();
  const policy = { ...MARKER, vary: vary.includes('*') ? [] : vary };
  insert(context, entry, policy, new Body(context)).discard();
}

function labelled(received: Received, label: 'HIT' | 'MISS'): Received {
  received.head.headers.set('x-cache', [label]);
  return received;
}

function discard({ head, body }: Received): void {
  head.discard();
  body.discard();
}

/** Stores the response if it may, and gives the body to read instead of its own. */
function keep(context: Context, entry: Entry, { head, body }: Received, sent: RequestHead): Body {
  const { ttl, staleWhileRevalidate: swr, surrogateKeys = '' } = sent.cacheOverride ?? {};
  const response = { status: head.status, headers: head.headers.list };
  const keeping = suggestKeeping(response);
  const tags = [...new Set([...keeping.tags, ...surrogateKeys.split(/\s+/)])];
  const policy = toPolicy(response, {
    ...keeping,
    ...(ttl !== undefined && { maxAge: ttl * 1000, age: 0 }),
    ...(swr !== undefined && { swr: swr * 1000 }),
    tags: usableTags(tags, (message) => context.warnOnce(message)),
  });
  const { length } = body;
  const fits = (length ?? 0) <= context.host.limits.CACHE_VALUE_BYTES;
  const lasts = policy.maxAge + policy.staleFor > policy.age;
  if (!(fits && lasts && mayKeep(response, ttl !== undefined))) {
    // An error of the origin's leaves a stale item in place.
    if (!entry.found || head.status < 500) markUncacheable(context, entry);
    return body;
  }
  const readBack = insert(context, entry, policy, body, length);
  const copy = (readBack.found as Found).content.toBody(0, Infinity, length);
  readBack.discard();
  return copy;
}

/** Asks the backend. It uses up `sent`, and the entry. */
function* fill(context: Context, entry: Entry, sent: Outbound, request: Asked): Routine<Sent> {
  try {
    const outcome = yield* sendToBackend(context, sent);
    const old = isMarker(entry.found) ? undefined : entry.found;
    const failed = 'error' in outcome || ORIGIN_ERRORS.includes(outcome.head.status);
    if (old && failed && hasFallback(old.item)) {
      if (!('error' in outcome)) discard(outcome);
      return labelled(answerFrom(context, old, request), 'HIT');
    }
    if ('error' in outcome) return outcome;
    let received = outcome;
    if (old && outcome.head.status === 304) {
      const { status, headers } = revalidated(old, outcome.head.headers.list);
      const head = toResponseHead(context, { status, headers: withLength(headers, old.length) });
      received = { head, body: old.content.toBody() };
      discard(outcome);
    }
    return labelled(
      { head: received.head, body: keep(context, entry, received, sent.head) },
      'MISS',
    );
  } finally {
    sent.head.discard();
    entry.discard();
  }
}

function* revalidate(asking: Routine<Sent>): Routine {
  const outcome = yield* asking;
  if (!('error' in outcome)) discard(outcome);
}

export function sendPastCache(context: Context, outbound: Outbound): Routine<Sent> {
  outbound.head.headers.set(KEY_HEADER, []);
  return sendToBackend(context, outbound);
}

/** Like `sendToBackend`, but through the cache, by the request's override. */
export function* readThrough(context: Context, outbound: Outbound): Routine<Sent> {
  const { head, body, backend } = outbound;
  const address = addressOf(head, backend);
  head.headers.set(KEY_HEADER, []);
  const request = toAsked(head);
  const isPlain = isCacheable(request) && head.headers.values('range').length === 0;
  if (head.cacheOverride?.pass || !isPlain || body.isStreaming)
    return yield* sendToBackend(context, outbound);

  const entry = new Entry(context, address);
  const isGet = head.method === 'GET';
  yield* lookup(context, entry, isGet ? 'stale' : 'never');
  if (isGet) yield* settle(context, entry);
  const found = usable(entry);
  const hit = found && labelled(answerFrom(context, found, request), 'HIT');
  if (!entry.obliged) {
    entry.discard();
    if (hit) body.discard();
    return hit ?? (yield* sendToBackend(context, outbound));
  }
  const { uri, cacheOverride, decompressesGzip } = head;
  const copy = new RequestHead(context, toBackend(request, entry.found).headers);
  Object.assign(copy.update({ uri, cacheOverride }), { decompressesGzip });
  const asking = fill(context, entry, { head: copy, body, backend }, request);
  if (!hit) return yield* asking;
  context.spawn(revalidate(asking));
  return hit;
}
