// A transaction of `fastly_http_cache`, from its look-up to its insert.
import type { Notes } from '../../../abi/read-through.ts';
import type { Routine } from '../core/async-item.ts';
import { type Backend, findBackend } from '../core/backends.ts';
import type { Body } from '../core/body.ts';
import type { Context } from '../core/context.ts';
import { RequestHead, ResponseHead } from '../core/heads.ts';
import { fail } from '../core/status.ts';
import { insert, lookup } from './cache-client.ts';
import { CacheHandle, streamingBody } from './cache-handle.ts';
import { Entry, type Found } from './entry.ts';
import { readKeeping } from './http-options.ts';
import { type Answered, type Asked, isMarker, storedHead, toPolicy } from './http-rules.ts';
import { Options } from './options.ts';
import { addressOf, settle, toAsked } from './read-through.ts';

const LOOKUP = { reserved: null, key: 0, backend: 8 };
const KEY_BYTES = 32;
/** For the key of a request whose backend is not named. */
export const NO_BACKEND: Backend = {
  name: '',
  url: 'http://localhost',
  isDynamic: false,
  settings: {},
};

export type Asking = [request: number, mask: number, record: number, cell: number];
export type Storing = [handle: number, response: number, mask: number, record: number];

export class HttpHandle extends CacheHandle {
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

export function toAnswered({ status, headers }: ResponseHead): Answered {
  return { status, headers: headers.list };
}

export function notesOf(found: Found): Partial<Notes> {
  return storedHead(found).notes ?? {};
}

export function* begin(
  context: Context,
  [request, mask, record, cell]: Asking,
  claims: boolean,
): Routine {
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
export function* store(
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

export function* storeWithBody(
  context: Context,
  storing: Storing,
  cell: number,
): Routine<HttpHandle> {
  context.memory.aligned(cell, 4);
  const body = streamingBody(context);
  const readBack = yield* store(context, storing, body);
  context.memory.setU32(cell, context.handles.add(body));
  return readBack;
}
