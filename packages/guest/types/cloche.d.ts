/** What a program may store: text, bytes, or a stream of bytes. */
type KVValue = string | ArrayBuffer | ArrayBufferView | Blob | ReadableStream<Uint8Array>;

interface KVListResult {
  keys: { name: string }[];
  list_complete: boolean;
  /** Pass it to `list` for the next page. Absent on the last one. */
  cursor?: string;
}

/** The deployment's own key-value store. It is deleted when the deployment expires. */
interface KVNamespace {
  /** The value, or null if the key is absent. */
  get(key: string, type?: 'text' | { type?: 'text' }): Promise<string | null>;
  get<Value = unknown>(key: string, type: 'json' | { type: 'json' }): Promise<Value | null>;
  get(key: string, type: 'arrayBuffer' | { type: 'arrayBuffer' }): Promise<ArrayBuffer | null>;
  get(key: string, type: 'stream' | { type: 'stream' }): Promise<ReadableStream<Uint8Array> | null>;
  /** `expirationTtl` is in seconds. */
  put(key: string, value: KVValue, options?: { expirationTtl?: number }): Promise<void>;
  delete(key: string): Promise<void>;
  /** Keys in the order of their UTF-8 bytes, at most 1,000 a page. */
  list(options?: { prefix?: string; limit?: number; cursor?: string }): Promise<KVListResult>;
  /** Adds to a number atomically and returns the result. An absent key counts as 0. */
  increment(key: string, by?: number): Promise<number>;
  /** Adds to the end of a value atomically, or creates it. */
  append(key: string, value: KVValue): Promise<void>;
  /** Stores the value unless the key exists. True if it was stored. */
  putIfAbsent(key: string, value: KVValue): Promise<boolean>;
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
  fetch(request: Request, env: Environment, ctx: ExecutionContext): Response | Promise<Response>;
}

declare module 'cloche' {
  /** The same object that the handler gets. */
  export const env: Env;
}
