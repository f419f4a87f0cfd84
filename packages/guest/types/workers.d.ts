// What Cloudflare Workers add. A program gets these when it uses them.

/** Cloche knows nothing of a visitor's place, network or TLS, so these are placeholders. */
interface IncomingRequestCfProperties {
  placeholder: true;
  /** Always XX, the code for an unknown country. */
  country: string;
  continent: string;
  isEUCountry?: '1';
  colo: string;
  city: string;
  region: string;
  regionCode: string;
  postalCode: string;
  metroCode: string;
  latitude: string;
  longitude: string;
  timezone: string;
  asn: number;
  asOrganization: string;
  httpProtocol: string;
  clientAcceptEncoding: string;
  clientTcpRtt: number;
  requestPriority: string;
  edgeRequestKeepAliveStatus: number;
  tlsVersion: string;
  tlsCipher: string;
  tlsClientAuth: { certPresented: string; certVerified: string; certRevoked: string };
  verifiedBotCategory: string;
  botManagement: {
    score: number;
    verifiedBot: boolean;
    corporateProxy: boolean;
    staticResource: boolean;
    detectionIds: number[];
  };
}

interface Request {
  /** Placeholder values, on the visitor's request. */
  readonly cf: IncomingRequestCfProperties;
}

interface ExecutionContext {
  /** If the handler then throws, the project's origin answers the request. */
  passThroughOnException(): void;
  readonly props: unknown;
  /** A stub for each exported WorkerEntrypoint. */
  readonly exports: Record<string, Service & ((options: { props?: unknown }) => Service)>;
}

interface FetchEvent {
  /** If the listener then throws, the project's origin answers the request. */
  passThroughOnException(): void;
}

interface Fetcher extends AssetFetcher {}

/** One of the program's own exports, with its methods. */
type Service = Fetcher & Record<string, (...args: unknown[]) => Promise<unknown>>;

interface RateLimit {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

interface AnalyticsEngineDataset {
  /** Cloche keeps no data point. */
  writeDataPoint(point?: { indexes?: unknown[]; blobs?: unknown[]; doubles?: number[] }): void;
}

interface Headers {
  /** Only for Set-Cookie. */
  getAll(name: string): string[];
}

interface SubtleCrypto {
  /** Takes as long whatever the bytes are. Both must have the same length. */
  timingSafeEqual(a: ArrayBuffer | ArrayBufferView, b: ArrayBuffer | ArrayBufferView): boolean;
}

interface DigestStream extends WritableStream<ArrayBuffer | ArrayBufferView | string> {
  readonly digest: Promise<ArrayBuffer>;
  readonly bytesWritten: bigint;
}

interface Crypto {
  DigestStream: new (algorithm: AlgorithmIdentifier) => DigestStream;
}

type IdentityTransformStream = TransformStream<ArrayBuffer | ArrayBufferView | string, Uint8Array>;
declare var IdentityTransformStream: new () => IdentityTransformStream;
/** It fails unless exactly this many bytes are written. */
declare var FixedLengthStream: new (length: number | bigint) => IdentityTransformStream;

declare var scheduler: { wait(ms: number, options?: { signal?: AbortSignal }): Promise<void> };

declare module 'cloudflare:workers' {
  /** The same object that the handler gets. */
  export const env: Env;
  export const exports: ExecutionContext['exports'];
  export function waitUntil(promise: Promise<unknown>): void;
  /** Within `work`, and all that it awaits, this module's `env` is the one given. */
  export function withEnv<Result>(env: object, work: () => Result): Result;
  export function withExports<Result>(exports: object, work: () => Result): Result;
  export function withEnvAndExports<Result>(
    env: object,
    exports: object,
    work: () => Result,
  ): Result;
  export abstract class WorkerEntrypoint<Environment = Env> {
    protected ctx: ExecutionContext;
    protected env: Environment;
    constructor(ctx: ExecutionContext, env: Environment);
    fetch?(request: Request): Response | Promise<Response>;
  }
  export abstract class RpcTarget {}
}

declare module 'cloudflare:node' {
  /** A handler that gives each request to the node:http server. */
  export function httpServerHandler(server: number | { port: number } | object): ExportedHandler;
  export function handleAsNodeRequest(
    port: number | { port: number },
    request: Request,
  ): Promise<Response>;
}
