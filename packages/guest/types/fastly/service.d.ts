declare module 'fastly:env' {
  /** An entry of the project's `env`, or one of Fastly's own variables. */
  export function env(name: string): string | undefined;
}

declare module 'fastly:experimental' {
  export const sdkVersion: string;
  /** A file of the project, by its path from the top. Only top-level code can call it. */
  export function includeBytes(path: string): Uint8Array<ArrayBuffer>;
  /** What a relative URL counts from, in place of the incoming request's URL. */
  export function setBaseURL(base: URL | null | undefined): void;
  /** For a fetch that names none. */
  export function setDefaultBackend(backend: string): void;
  /** Whether a fetch that names no backend may go where its URL says. */
  export function allowDynamicBackends(
    allowed: boolean | import('fastly:backend').DefaultBackendConfiguration,
  ): void;
  /** The error's message and the frames of its stack, one to a line. */
  export function mapError(error: Error | string): string[];
  export function mapAndLogError(error: Error | string): void;
  /** Has no effect in Cloche. */
  export function enableDebugLogging(enabled: boolean): void;

  export type ReusableSandboxOptions = Partial<
    Record<'maxRequests' | 'betweenRequestTimeoutMs' | 'maxMemoryMiB' | 'sandboxTimeoutMs', number>
  >;
  /** Has no effect in Cloche, where every request starts afresh. */
  export function setReusableSandboxOptions(options: ReusableSandboxOptions): void;
}

declare module 'fastly:device' {
  export class Device {
    private constructor();
    /** From `[local_server.device_detection]`. Cloche has no database of devices. */
    static lookup(userAgent: string): Device | null;
    readonly name: string | null;
    readonly brand: string | null;
    readonly model: string | null;
    readonly hardwareType: string | null;
    readonly isDesktop: boolean | null;
    readonly isGameConsole: boolean | null;
    readonly isMediaPlayer: boolean | null;
    readonly isMobile: boolean | null;
    readonly isSmartTV: boolean | null;
    readonly isTablet: boolean | null;
    readonly isTouchscreen: boolean | null;
    readonly isBot: boolean | null;
    toJSON(): Omit<Device, 'toJSON'>;
  }
}

declare module 'fastly:logger' {
  /** Its lines go to the deployment's log, behind the endpoint's name. */
  export class Logger {
    constructor(endpoint: string);
    log(message: unknown): void;
  }
  /** Has no effect in Cloche. */
  export function configureConsole(options: { prefixing?: boolean; stderr?: boolean }): void;
}

declare module 'fastly:compute' {
  /** A soft purge leaves the items in the cache, as stale ones. */
  export function purgeSurrogateKey(surrogateKey: string, soft?: boolean): void;
  /** This request's CPU time so far, in milliseconds. */
  export function vCpuTime(): number;
}

declare module 'fastly:geolocation' {
  export type Geolocation = Record<
    | 'as_name'
    | 'city'
    | `conn_${'speed' | 'type'}`
    | 'continent'
    | `country_${'code' | 'code3' | 'name'}`
    | 'gmt_offset'
    | 'postal_code'
    | `proxy_${'description' | 'type'}`
    | 'region',
    string | null
  > &
    Record<
      'as_number' | 'area_code' | 'latitude' | 'longitude' | 'metro_code' | 'utc_offset',
      number | null
    >;

  /** From `[local_server.geolocation]`. Cloche has no database of addresses. */
  export function getGeolocationForIpAddress(address: string): Geolocation | null;
}

declare module 'fastly:backend' {
  type TlsVersion = 1 | 1.1 | 1.2 | 1.3;
  type Health = 'healthy' | 'unhealthy' | 'unknown';

  /** Only the first two have an effect in Cloche. Times are in milliseconds. */
  export interface DefaultBackendConfiguration {
    useSSL?: boolean;
    firstByteTimeout?: number;
    connectTimeout?: number;
    betweenBytesTimeout?: number;
    dontPool?: boolean;
    tlsMinVersion?: TlsVersion;
    tlsMaxVersion?: TlsVersion;
    certificateHostname?: string;
    caCertificate?: string;
    ciphers?: string;
    clientCertificate?: {
      certificate: string;
      key: import('fastly:secret-store').SecretStoreEntry;
    };
    httpKeepalive?: number;
    tcpKeepalive?: boolean | { timeSecs?: number; intervalSecs?: number; probes?: number };
  }

  export interface BackendConfiguration extends DefaultBackendConfiguration {
    /** A host name or an address, with or without a port. It must be public. */
    target: string;
    name?: string;
    hostOverride?: string;
    sniHostname?: string;
    grpc?: boolean;
  }

  export class Backend {
    static exists(name: string): boolean;
    /** Throws if there is none. */
    static fromName(name: string): Backend;
    static health(backend: Backend): Health;
    constructor(configuration: BackendConfiguration);
    readonly name: string;
    readonly isDynamic: boolean;
    readonly target: string;
    readonly port: number;
    readonly isSSL: boolean;
    readonly hostOverride: string;
    readonly connectTimeout: number | null;
    readonly firstByteTimeout: number | null;
    readonly betweenBytesTimeout: number | null;
    readonly httpKeepaliveTime: number;
    readonly tcpKeepalive: null;
    readonly tlsMinVersion: TlsVersion | null;
    readonly tlsMaxVersion: TlsVersion | null;
    /** Always "unknown" in Cloche. */
    health(): Health;
    toName(): string;
  }

  export function setDefaultDynamicBackendConfig(configuration: DefaultBackendConfiguration): void;
  /** A fetch that names no backend then goes to this one, or fails. */
  export function enforceExplicitBackends(defaultBackend?: string): void;
}

declare module 'fastly:edge-rate-limiter' {
  export class RateCounter {
    constructor(name: string);
    increment(entry: string, delta: number): void;
    /** For each second, over the last `window` seconds. */
    lookupRate(entry: string, window: 1 | 10 | 60): number;
    lookupCount(entry: string, duration: 10 | 20 | 30 | 40 | 50 | 60): number;
  }

  export class PenaltyBox {
    constructor(name: string);
    /** For 1 to 60 minutes. */
    add(entry: string, minutes: number): void;
    has(entry: string): boolean;
  }

  export class EdgeRateLimiter {
    constructor(counter: RateCounter, box: PenaltyBox);
    /** Counts, and is true if the entry is in the box, where a rate above `limit` a second puts it. */
    checkRate(
      entry: string,
      delta: number,
      window: 1 | 10 | 60,
      limit: number,
      minutes: number,
    ): boolean;
  }
}
