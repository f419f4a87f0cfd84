// One request's use of the cache. The store has only whole items, so those that the request is still
// writing are kept here, where its own look-ups find them.
import { headerValue } from '@cloche/common/headers';
import { overLimit } from '@cloche/protocol';
import { UNCACHEABLE } from '../../../abi/bounds.ts';
import { type Address, NOT_VARIED, type Policy } from '../../../abi/cache-items.ts';
import { UNCOLLAPSED_MS } from '../../../abi/read-through.ts';
import type { Routine } from '../core/async-item.ts';
import type { Body } from '../core/body.ts';
import { type Context, perRequest } from '../core/context.ts';
import { fail } from '../core/status.ts';
import { Content } from './content.ts';
import { Entry, type Found, claimsOf, releaseClaim, sizeOf } from './entry.ts';
import { callStore } from './store-calls.ts';

export const HTTP_SPACE = 'http';
/** Says only that the last answer could not be kept, so that requests do not wait for each other. */
export const MARKER = { ...NOT_VARIED, meta: UNCACHEABLE, maxAge: UNCOLLAPSED_MS };

/** Which look-ups get a claim: none, those that find nothing fresh, or all. */
export type Claiming = 'never' | 'stale' | 'always';

interface Writer {
  address: Address;
  policy: Policy;
  content: Content;
  length?: number;
  /** False for a response that is only read back. */
  isKept: boolean;
  startedAt: number;
  purged?: 'soft' | 'hard';
  /** Its body has ended, and is on its way to the store. */
  storing?: boolean;
}

const writersOf = perRequest(() => new Set<Writer>());

function toFound({ policy, content, length, startedAt, purged }: Writer): Found {
  const { meta, maxAge, staleFor } = policy;
  const age = policy.age + Math.max(0, Date.now() - startedAt);
  const stale = purged !== undefined || age >= maxAge;
  return { item: { meta, maxAge, staleFor, age, stale, hits: 0 }, content, length };
}

function answers(writer: Writer, { headers }: Address): boolean {
  const { age, maxAge, staleFor } = toFound(writer).item;
  const isSame = (name: string): boolean =>
    headerValue(headers, name) === headerValue(writer.address.headers, name);
  return (
    writer.isKept &&
    writer.purged !== 'hard' &&
    age < maxAge + staleFor &&
    writer.policy.vary.every(isSame)
  );
}

function writersAt(context: Context, { space, key }: Address): Writer[] {
  return [...writersOf(context)].filter(
    ({ address }) => address.key === key && address.space === space,
  );
}

/** So that what follows sees the items whose bodies have ended. */
function* untilStored(context: Context, writers: Writer[]): Routine {
  const open = writersOf(context);
  for (const writer of writers) if (writer.storing) yield () => !open.has(writer);
}

export function* lookup(context: Context, entry: Entry, claiming: Claiming): Routine {
  const { address } = entry;
  yield* untilStored(context, writersAt(context, address));
  const unfinished = writersAt(context, address).findLast((writer) => answers(writer, address));
  entry.blocker = undefined;
  if (unfinished) {
    entry.found = toFound(unfinished);
    return;
  }
  const args = { ...address, claim: claiming !== 'never', replace: claiming === 'always' };
  const { value, data } = yield* callStore(context, 'cache.lookup', args);
  const { item, ticket, claimed } = value;
  if (claimed) claimsOf(context).tickets.add((entry.claim = ticket));
  else entry.blocker = ticket;
  entry.obliged = claimed;
  if (entry.closed) return entry.cancel();
  const content = item && new Content(context, data);
  entry.found = content && { item, content, length: data.length };
  content?.release();
}

/** After a look-up that gave no claim, waits for whoever has it and looks again. */
export function* collapse(
  context: Context,
  entry: Entry,
  claiming: Claiming,
  isEnough: () => boolean,
): Routine {
  const claims = claimsOf(context);
  while (!entry.closed && !entry.obliged && !isEnough()) {
    const { blocker: ticket, address } = entry;
    if (ticket !== undefined && !claims.tickets.has(ticket)) {
      if ('error' in (yield* context.call('cache.wait', { key: address.key, ticket })))
        fail('limitexceeded');
    } else if (entry.awaited) {
      // It would be waiting for itself.
      entry.obliged = true;
      return;
    } else {
      const seen = claims.changes;
      yield () => claims.changes > seen || entry.awaited;
    }
    if (!entry.closed) yield* lookup(context, entry, claiming);
  }
}

function* store(context: Context, writer: Writer, source: Body): Routine {
  const { address, policy, content, length } = writer;
  const { space, key } = address;
  const { limits } = context.host;
  const body = yield* content.fill(source, writer.isKept ? limits.CACHE_VALUE_BYTES : -1, length);
  const earlier = writersAt(context, address).filter(({ storing }) => storing);
  writer.storing = true;
  yield* untilStored(context, earlier);
  if (body && !writer.purged) {
    const headers = address.headers.filter(([name]) => policy.vary.includes(name));
    const { age } = toFound(writer).item;
    yield* callStore(context, 'cache.insert', { space, key, ...policy, headers, age }, body);
  } else if (!body && space === HTTP_SPACE) {
    yield* callStore(context, 'cache.insert', { space, key, ...MARKER });
  } else if (!body) {
    const seen = `An item was not cached, since it has ${length ?? content.size} bytes or more`;
    context.warnOnce(overLimit(seen, limits, 'CACHE_VALUE_BYTES'));
  }
}

function* write(context: Context, entry: Entry, writer: Writer, source: Body): Routine {
  const [claim, bytes] = [entry.discharge(), sizeOf(writer.address, writer.policy)];
  context.memory.hold(bytes);
  writersOf(context).add(writer);
  claimsOf(context).changes++;
  try {
    yield* store(context, writer, source);
  } finally {
    writersOf(context).delete(writer);
    context.memory.hold(-bytes);
    writer.content.release();
    releaseClaim(context, claim);
  }
}

/** Meets the entry's obligation in the background. Gives an entry from which the item can be read. */
export function insert(
  context: Context,
  entry: Entry,
  given: Policy,
  source: Body,
  length?: number,
  isKept = true,
): Entry {
  const { address } = entry;
  const policy = { ...given, vary: given.vary.map((name) => name.toLowerCase()) };
  const writer = {
    address,
    policy,
    content: new Content(context),
    length,
    isKept,
    startedAt: Date.now(),
  };
  const readBack = new Entry(context, address, toFound(writer));
  context.spawn(write(context, entry, writer, source));
  return readBack;
}

/** An item that is still being written is not stored afterwards. */
export function* purge(context: Context, tag: string, soft: boolean): Routine {
  const tagged = [...writersOf(context)].filter(({ policy }) => policy.tags.includes(tag));
  for (const writer of tagged) if (writer.purged !== 'hard') writer.purged = soft ? 'soft' : 'hard';
  yield* untilStored(context, tagged);
  yield* callStore(context, 'cache.purge', { tag, soft });
}
