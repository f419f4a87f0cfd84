// What a Fastly Compute project has beside the usual globals.

interface ClientInfo {
  readonly address: string;
  readonly requestId: string;
  /** From `[local_server.geolocation]`. */
  readonly geo: import('fastly:geolocation').Geolocation | null;
  /** This and the rest are null, since TLS ends before a request reaches Cloche. */
  readonly tlsProtocol: string | null;
  readonly tlsCipherOpensslName: string | null;
  readonly tlsJA3MD5: string | null;
  readonly tlsJA4: string | null;
  readonly tlsClientSNI: string | null;
  readonly tlsClientCertificate: ArrayBuffer | null;
  readonly tlsClientHello: ArrayBuffer | null;
  readonly h2Fingerprint: string | null;
  readonly ohFingerprint: string | null;
}

interface FetchEvent {
  readonly client: ClientInfo;
  readonly server: { readonly address: string };
  /** Has no effect in Cloche. */
  sendEarlyHints(headers: HeadersInit): void;
}

interface RequestInit {
  /** Where it is sent, whatever the URL's host. The answer is cached by its headers. */
  backend?: string | import('fastly:backend').Backend;
  cacheOverride?:
    | import('fastly:cache-override').CacheOverride
    | import('fastly:cache-override').ICacheOverride
    | 'none'
    | 'pass';
  /** In place of the host, path and query. */
  cacheKey?: string;
  /** Has no effect: Cloche always decompresses. */
  fastly?: { decompressGzip?: boolean };
  /** Has no effect: framing is always the host's. */
  manualFramingHeaders?: boolean;
  /** Makes the fetch reject, since Cloche has no image optimizer. */
  imageOptimizerOptions?: import('fastly:image-optimizer').ImageOptimizerOptions;
}

interface Request {
  readonly backend: import('fastly:backend').Backend | undefined;
  readonly isCacheable: boolean;
  /** This and the next four repeat the visitor's own `X-Fastly-Bot-…` headers, for testing. */
  readonly botAnalyzed: boolean;
  readonly botDetected: boolean;
  readonly botName: string | null;
  readonly botCategory: string | null;
  readonly botVerified: boolean | null;
  setCacheOverride(override: import('fastly:cache-override').CacheOverride): void;
  setCacheKey(key: string): void;
  setManualFramingHeaders(manual: boolean): void;
}

interface Response {
  readonly backend?: import('fastly:backend').Backend;
  /** Whether it came from the cache. */
  readonly cached?: boolean;
  readonly stale?: boolean;
  /** In seconds, like `ttl` and `swr`. */
  readonly age?: number;
  /** This and the next four can be set in `afterSend`. */
  ttl?: number;
  swr?: number;
  staleIfError?: number;
  vary?: string[];
  surrogateKeys?: string[];
  /** In `afterSend`: whether throwing would have a stale response served instead. */
  staleIfErrorAvailable(): boolean;
  /** The error that this stale response stands in for. */
  readonly maskedError?: unknown;
  setManualFramingHeaders(manual: boolean): void;
}

/** The incoming request's URL. */
declare var location: Readonly<URL>;
declare var onfetch: (event: FetchEvent) => unknown;

/** @deprecated Import from the `fastly:` modules. */
declare var fastly: {
  sdkVersion: string;
  /** Has no effect in Cloche. */
  enableDebugLogging(enabled: boolean): void;
  env: { get(name: string): string | undefined };
  defaultBackend: string | undefined;
  baseURL: URL | null | undefined;
  allowDynamicBackends: boolean;
  /** In microseconds. */
  now(): number;
  includeBytes: typeof import('fastly:experimental').includeBytes;
  getLogger(endpoint: string): import('fastly:logger').Logger;
  getGeolocationForIpAddress: typeof import('fastly:geolocation').getGeolocationForIpAddress;
};

// The modules' classes are globals too.
declare var Acl: typeof import('fastly:acl').Acl;
declare var Backend: typeof import('fastly:backend').Backend;
declare var FastlyBody: typeof import('fastly:body').FastlyBody;
declare var CacheEntry: typeof import('fastly:cache').CacheEntry;
declare var CacheState: typeof import('fastly:cache').CacheState;
declare var CoreCache: typeof import('fastly:cache').CoreCache;
declare var PendingTransaction: typeof import('fastly:cache').PendingTransaction;
declare var SimpleCache: typeof import('fastly:cache').SimpleCache;
declare var SimpleCacheEntry: typeof import('fastly:cache').SimpleCacheEntry;
declare var TransactionCacheEntry: typeof import('fastly:cache').TransactionCacheEntry;
declare var CacheOverride: typeof import('fastly:cache-override').CacheOverride;
declare var ConfigStore: typeof import('fastly:config-store').ConfigStore;
declare var Device: typeof import('fastly:device').Device;
declare var Dictionary: typeof import('fastly:dictionary').Dictionary;
declare var EdgeRateLimiter: typeof import('fastly:edge-rate-limiter').EdgeRateLimiter;
declare var PenaltyBox: typeof import('fastly:edge-rate-limiter').PenaltyBox;
declare var RateCounter: typeof import('fastly:edge-rate-limiter').RateCounter;
declare var HTMLRewritingStream: typeof import('fastly:html-rewriter').HTMLRewritingStream;
declare var KVStore: typeof import('fastly:kv-store').KVStore;
declare var Logger: typeof import('fastly:logger').Logger;
declare var SecretStore: typeof import('fastly:secret-store').SecretStore;
declare var SecretStoreEntry: typeof import('fastly:secret-store').SecretStoreEntry;
declare var Shield: typeof import('fastly:shielding').Shield;
type KVStoreEntry = import('fastly:kv-store').KVStoreEntry;
declare var KVStoreEntry: abstract new () => KVStoreEntry;
