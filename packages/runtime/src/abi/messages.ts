// The messages between the engine and its host. The guest imports only the types; the host checks
// every message against the schemas, since a program can tamper with whatever runs beside it.
import { type HeaderList, HeaderListSchema, LogLevelSchema } from '@cloche/protocol';
import { type Static, Type } from 'typebox';

const Handle = Type.Integer({ minimum: 1 });
const Length = Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER });
const key = Type.String();
/** As `pack` writes it. */
const Packed = Type.Unknown();

/** Where a body's bytes are: in the message's payload, in a host stream, or yet to be written. */
const Body = Type.Union([
  Type.Object({ from: Type.Literal('nowhere'), length: Type.Optional(Length) }),
  Type.Object({ from: Type.Literal('payload') }),
  Type.Object({ from: Type.Literal('host'), stream: Handle }),
  Type.Object({ from: Type.Literal('guest'), stream: Handle, length: Type.Optional(Length) }),
]);
export type BodyRef = Static<typeof Body>;

const Ms = Type.Number({ minimum: 0 });
const cacheKey = { space: Type.String(), key };
const request = { method: Type.String(), url: Type.String(), headers: HeaderListSchema };

/** Messages that get no reply. */
export const NOTICES = {
  log: Type.Object({ level: LogLevelSchema, message: Type.String() }),
  /** A fatal error ends the run. */
  error: Type.Object({
    code: Type.Enum(['GUEST_EXCEPTION', 'NO_RESPONSE']),
    message: Type.String(),
    stack: Type.String(),
    fatal: Type.Boolean(),
  }),
  /** Replaces the one wake-up that a run has; null clears it. */
  timer: Type.Object({
    ms: Type.Union([Type.Integer({ minimum: 0, maximum: 2 ** 31 - 1 }), Type.Null()]),
  }),
  respond: Type.Object({
    status: Type.Integer({ minimum: 200, maximum: 599 }),
    statusText: Type.String(),
    headers: HeaderListSchema,
    body: Body,
    /** Stands for a `done` right behind it. */
    last: Type.Optional(Type.Boolean()),
  }),
  /** The program has work in `waitUntil`, which goes on if the client leaves. It takes back a `done`. */
  hold: Type.Object({}),
  done: Type.Object({}),
  /** Gives up on a host stream, or on the fetch that would have filled it. */
  cancel: Type.Object({ stream: Handle }),
  close: Type.Object({ stream: Handle, failed: Type.Boolean() }),
  /** Ends a claim in the cache. */
  release: Type.Object({ ticket: Type.String({ maxLength: 64 }) }),
};

/** Messages that are answered in a later turn. */
export const CALLS = {
  read: Type.Object({ stream: Handle }),
  write: Type.Object({ stream: Handle }),
  /** With `keepHost`, a Host among the headers is sent in place of the URL's. */
  fetch: Type.Object({
    ...request,
    body: Body,
    into: Handle,
    keepHost: Type.Optional(Type.Boolean()),
    /** Allows a small body that has already arrived to come as the reply's payload. */
    inline: Type.Optional(Type.Boolean()),
  }),
  asset: Type.Object({ ...request, into: Handle }),
  'kv.get': Type.Object({ key }),
  /** Like `kv.get`, with the metadata. That is in base64, here and in `kv.put`. */
  'kv.read': Type.Object({ key }),
  'kv.put': Type.Object({
    key,
    ttl: Type.Optional(Type.Number()),
    mode: Type.Optional(Type.Enum(['overwrite', 'add', 'append', 'prepend'])),
    metadata: Type.Optional(Type.String({ maxLength: 2048 })),
  }),
  'kv.delete': Type.Object({ key }),
  'kv.list': Type.Object({
    prefix: key,
    limit: Type.Number(),
    cursor: Type.Optional(Type.String()),
  }),
  'kv.increment': Type.Object({ key, by: Type.Number() }),
  'kv.append': Type.Object({ key }),
  'kv.putIfAbsent': Type.Object({ key }),
  /** With `claim`, one of the requests that find nothing fresh is chosen to insert. */
  'cache.lookup': Type.Object({ ...cacheKey, headers: HeaderListSchema, claim: Type.Boolean() }),
  /** For another request's claim to end. The key is only for the waterfall. */
  'cache.wait': Type.Object({ key, ticket: Type.String({ maxLength: 64 }) }),
  'cache.insert': Type.Object({
    ...cacheKey,
    headers: HeaderListSchema,
    vary: Type.Array(Type.String()),
    tags: Type.Array(Type.String(), { maxItems: 256 }),
    meta: Type.String(),
    age: Ms,
    maxAge: Ms,
    staleFor: Ms,
  }),
  'cache.delete': Type.Object(cacheKey),
  'cache.purge': Type.Object({ tag: Type.String(), soft: Type.Boolean() }),
  'cache.tally': Type.Object({
    ...cacheKey,
    by: Type.Integer({ minimum: 0, maximum: 2 ** 32 }),
    seconds: Type.Integer({ minimum: 0, maximum: 60 }),
  }),
  'dns.resolve': Type.Object({ name: Type.String(), type: Type.String() }),
  'dns.query': Type.Object({}),
  zlib: Type.Object({
    stream: Handle,
    format: Type.Enum(['gzip', 'deflate', 'deflate-raw']),
    decompress: Type.Boolean(),
    step: Type.Enum(['write', 'more', 'end']),
  }),
  subtle: Type.Object({ method: Type.String(), values: Packed }),
};

/** Messages that are answered on the spot, on the request's CPU time. */
export const QUESTIONS = {
  cpu: Type.Object({}),
  stack: Type.Object({ frames: Type.String() }),
  extra: Type.Object({ name: Type.String() }),
  /** The values are the options and then the method's arguments. */
  intl: Type.Object({
    type: Type.String(),
    locales: Type.Array(Type.String()),
    method: Type.String(),
    values: Packed,
  }),
  normalize: Type.Object({ text: Type.String(), form: Type.String() }),
  /** What goes between brackets in place of a `\p{…}`. `sets` stands for the v flag. */
  property: Type.Object({
    escape: Type.String(),
    sets: Type.Boolean(),
    ignoreCase: Type.Boolean(),
  }),
  /** For an HMAC, the payload begins with the key. */
  hash: Type.Object({ algorithm: Type.String(), keyBytes: Type.Optional(Length) }),
};

export interface ResponseHead {
  status: number;
  statusText: string;
  headers: HeaderList;
  /** Whether the host holds a stream. If not, the reply's payload is the body, unless it is empty. */
  hasBody: boolean;
}

/** A CryptoKey. Its material is raw, SPKI or PKCS #8, by its type. */
export interface KeyRecord {
  type: 'secret' | 'public' | 'private';
  extractable: boolean;
  algorithm: { name: string } & Record<string, unknown>;
  usages: string[];
  material: Uint8Array;
}

/** Times are in milliseconds. */
export interface CachedItem {
  meta: string;
  age: number;
  maxAge: number;
  staleFor: number;
  stale: boolean;
  hits: number;
}

export interface Results {
  /** False at the end of the stream. */
  read: boolean;
  /** False once nobody reads any more. */
  write: boolean;
  fetch: ResponseHead;
  asset: ResponseHead;
  'kv.get': boolean;
  'kv.read': { metadata?: string } | null;
  /** Whether the key was new. */
  'kv.put': boolean;
  'kv.delete': null;
  'kv.list': { names: string[]; cursor: string | null };
  'kv.increment': number;
  'kv.append': null;
  'kv.putIfAbsent': boolean;
  /** The payload is the item's body. A claim goes by the ticket. */
  'cache.lookup': { item?: CachedItem; ticket: string; claimed: boolean; maxBytes: number };
  'cache.wait': null;
  'cache.insert': null;
  'cache.delete': boolean;
  'cache.purge': null;
  'cache.tally': number;
  'dns.resolve': (string | object)[];
  'dns.query': null;
  /** True if the payload is output, in which case there may be more. */
  zlib: boolean;
  subtle: unknown;
  cpu: number;
  stack: string;
  extra: null;
  intl: unknown;
  normalize: string;
  property: string;
  hash: null;
}

type Schemas = typeof NOTICES & typeof CALLS & typeof QUESTIONS;
export type NoticeName = keyof typeof NOTICES;
export type CallName = keyof typeof CALLS;
export type QuestionName = keyof typeof QUESTIONS;
export type Args<Name extends keyof Schemas> = Static<Schemas[Name]>;

export type Notice = { [Op in NoticeName]: { op: Op; args: Args<Op> } }[NoticeName];
export type Call = { [Op in CallName]: { op: Op; id: number; args: Args<Op> } }[CallName];
export type Question = { [Op in QuestionName]: { op: Op; args: Args<Op> } }[QuestionName];

export type Outcome = { value: unknown } | { error: { name: string; message: string } };

export interface RequestEvent {
  type: 'request';
  id: string;
  method: string;
  url: string;
  headers: HeaderList;
  hasBody: boolean;
  clientAddress: string;
}

/** What starts a turn. The payload of `load` is the bundled program. */
export type TurnEvent =
  | { type: 'load'; env: Record<string, string> }
  | RequestEvent
  | ({ type: 'reply'; id: number } & Outcome)
  | { type: 'timer' }
  | { type: 'rejections' }
  | { type: 'hangup' };
