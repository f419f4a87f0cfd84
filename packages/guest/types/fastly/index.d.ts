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
}

interface Request {
  readonly backend: import('fastly:backend').Backend | undefined;
  readonly isCacheable: boolean;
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
  /** This and the next three can be set in `afterSend`. */
  ttl?: number;
  swr?: number;
  vary?: string[];
  surrogateKeys?: string[];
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
  getLogger(endpoint: string): import('fastly:logger').Logger;
  getGeolocationForIpAddress: typeof import('fastly:geolocation').getGeolocationForIpAddress;
};
