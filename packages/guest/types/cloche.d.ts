/** What a program may store: text, bytes, or a stream of bytes. */
type KVValue = string | ArrayBuffer | ArrayBufferView | Blob | ReadableStream<Uint8Array>;

/** `cacheTtl` has no effect in Cloche, where every read is fresh. */
type KVReadAs<Type> = Type | { type: Type; cacheTtl?: number };
type KVReadAsText = 'text' | { type?: 'text'; cacheTtl?: number };

interface KVValueWithMetadata<Value, Metadata> {
  value: Value | null;
  metadata: Metadata | null;
}

interface KVPutOptions {
  /** The key expires after this many seconds. */
  expirationTtl?: number;
  /** The key expires at this time, in seconds since 1970. */
  expiration?: number;
  /** Kept beside the value, as at most 1,024 bytes of JSON. */
  metadata?: unknown;
}

interface KVListResult<Metadata = unknown> {
  /** `expiration` is in seconds since 1970. */
  keys: { name: string; expiration?: number; metadata?: Metadata }[];
  list_complete: boolean;
  /** Pass it to `list` for the next page. Absent on the last one. */
  cursor?: string;
}

/** The deployment's own key-value store. It is deleted when the deployment expires. */
interface KVNamespace {
  /** The value, or null if the key is absent. */
  get(key: string, type?: KVReadAsText): Promise<string | null>;
  get<Value = unknown>(key: string, type: KVReadAs<'json'>): Promise<Value | null>;
  get(key: string, type: KVReadAs<'arrayBuffer'>): Promise<ArrayBuffer | null>;
  get(key: string, type: KVReadAs<'stream'>): Promise<ReadableStream<Uint8Array> | null>;
  /** The values of up to 100 keys, with null for an absent one. */
  get(keys: string[], type?: KVReadAsText): Promise<Map<string, string | null>>;
  get<Value = unknown>(keys: string[], type: KVReadAs<'json'>): Promise<Map<string, Value | null>>;
  /** Like `get`, with the metadata that `put` was given. */
  getWithMetadata<Metadata = unknown>(
    key: string,
    type?: KVReadAsText,
  ): Promise<KVValueWithMetadata<string, Metadata>>;
  getWithMetadata<Value = unknown, Metadata = unknown>(
    key: string,
    type: KVReadAs<'json'>,
  ): Promise<KVValueWithMetadata<Value, Metadata>>;
  getWithMetadata<Metadata = unknown>(
    key: string,
    type: KVReadAs<'arrayBuffer'>,
  ): Promise<KVValueWithMetadata<ArrayBuffer, Metadata>>;
  getWithMetadata<Metadata = unknown>(
    key: string,
    type: KVReadAs<'stream'>,
  ): Promise<KVValueWithMetadata<ReadableStream<Uint8Array>, Metadata>>;
  getWithMetadata<Metadata = unknown>(
    keys: string[],
    type?: KVReadAsText,
  ): Promise<Map<string, KVValueWithMetadata<string, Metadata>>>;
  getWithMetadata<Value = unknown, Metadata = unknown>(
    keys: string[],
    type: KVReadAs<'json'>,
  ): Promise<Map<string, KVValueWithMetadata<Value, Metadata>>>;
  /** Replaces the value, and also the key's expiry and metadata. */
  put(key: string, value: KVValue, options?: KVPutOptions): Promise<void>;
  delete(key: string): Promise<void>;
  /** Keys in the order of their UTF-8 bytes, at most 1,000 a page. */
  list<Metadata = unknown>(options?: {
    prefix?: string;
    limit?: number;
    cursor?: string;
  }): Promise<KVListResult<Metadata>>;
  /** Adds to a number atomically and returns the result. An absent key counts as 0. */
  increment(key: string, by?: number): Promise<number>;
  /** Adds to the end of a value atomically, or creates it. */
  append(key: string, value: KVValue): Promise<void>;
  /** Stores the value unless the key exists. True if it was stored. */
  putIfAbsent(key: string, value: KVValue, options?: KVPutOptions): Promise<boolean>;
}

interface MxRecord {
  priority: number;
  exchange: string;
}

interface SrvRecord {
  priority: number;
  weight: number;
  port: number;
  name: string;
}

/** Each look-up counts as a fetch towards the limits. */
interface DNSResolver {
  /** A name that does not exist has no records. Private addresses are left out. */
  resolve(name: string, type?: 'A' | 'AAAA' | 'CNAME' | 'NS' | 'TXT'): Promise<string[]>;
  resolve(name: string, type: 'MX'): Promise<MxRecord[]>;
  resolve(name: string, type: 'SRV'): Promise<SrvRecord[]>;
  /** A query and its answer in the DNS wire format. */
  query(message: ArrayBuffer | ArrayBufferView): Promise<Uint8Array<ArrayBuffer>>;
}

interface AssetFetcher {
  /** A file under `assets/`, or a 404 response. Only the URL's path counts. */
  fetch(input: Request | URL | string, init?: RequestInit): Promise<Response>;
}

interface Bindings {
  KV: KVNamespace;
  DNS: DNSResolver;
  ASSETS: AssetFetcher;
}

/** The bindings, and the project's own variables by name. */
type Env = Bindings & { readonly [name: string]: string | undefined };

interface ExecutionContext {
  /** Keeps the request running after its response, until the promise settles. */
  waitUntil(promise: Promise<unknown>): void;
  /** The IP address that the request came from. */
  readonly clientAddress: string;
}

/** `export default { fetch } satisfies ExportedHandler` */
interface ExportedHandler<Environment = Env> {
  fetch?(request: Request, env: Environment, ctx: ExecutionContext): Response | Promise<Response>;
}

declare module 'cloche' {
  /** The same object that the handler gets. */
  export const env: Env;
}
