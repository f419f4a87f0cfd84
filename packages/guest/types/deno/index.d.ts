// What Cloche has of Deno's API. A member that only throws is left out, so that the editor marks it.

interface ImportMeta {
  url: string;
  /** Whether this file is the entry. */
  main: boolean;
  /** The project's top folder is `/`. */
  filename?: string;
  dirname?: string;
  resolve(specifier: string): string;
}

declare namespace Deno {
  interface NetAddr {
    transport: 'tcp' | 'udp';
    hostname: string;
    port: number;
  }
  type Addr = NetAddr;

  interface ServeHandlerInfo<Address = NetAddr> {
    /** The visitor's address. Its port is always 0. */
    remoteAddr: Address;
    /** Resolves once the response's body is through. */
    completed: Promise<void>;
  }
  type ServeHandler<Address = NetAddr> = (
    request: Request,
    info: ServeHandlerInfo<Address>,
  ) => Response | Promise<Response>;
  interface ServeOptions<Address = NetAddr> {
    signal?: AbortSignal;
    onListen?: (address: Address) => void;
    onError?: (error: unknown) => Response | Promise<Response>;
  }
  /** The deployment has its own URL, so these only show in `addr`. */
  interface ServeTcpOptions extends ServeOptions {
    port?: number;
    hostname?: string;
    reusePort?: boolean;
  }
  interface ServeInit<Address = NetAddr> {
    handler: ServeHandler<Address>;
  }
  interface ServeDefaultExport {
    fetch: ServeHandler;
    onListen?: (address: NetAddr) => void;
  }
  interface HttpServer<Address = NetAddr> extends AsyncDisposable {
    addr: Address;
    finished: Promise<void>;
    shutdown(): Promise<void>;
    ref(): void;
    unref(): void;
  }
  /** Gives the deployment's requests to a function. Call it in top-level code. */
  function serve(handler: ServeHandler): HttpServer;
  function serve(options: ServeTcpOptions, handler: ServeHandler): HttpServer;
  function serve(options: ServeTcpOptions & ServeInit): HttpServer;

  interface UpgradeWebSocketOptions {
    /** One of the subprotocols that the client has offered. */
    protocol?: string;
    /** Cloche pings every socket each 30 seconds, whatever this says. */
    idleTimeout?: number;
  }
  interface WebSocketUpgrade {
    socket: WebSocket;
    /** Return it from the handler, and the socket opens. */
    response: Response;
  }
  /** Accepts a request that is a WebSocket handshake. */
  function upgradeWebSocket(request: Request, options?: UpgradeWebSocketOptions): WebSocketUpgrade;

  type CronScheduleExpression =
    number | { exact: number | number[] } | { start?: number; end?: number; every?: number };
  type CronSchedule = Partial<
    Record<'minute' | 'hour' | 'dayOfMonth' | 'month' | 'dayOfWeek', CronScheduleExpression>
  >;
  /** Runs a function on a schedule, in UTC. Call it in top-level code. */
  function cron(
    name: string,
    schedule: string | CronSchedule,
    handler: () => unknown,
  ): Promise<void>;
  /** The options have no effect: no run is tried again. */
  function cron(
    name: string,
    schedule: string | CronSchedule,
    options: { backoffSchedule?: number[]; signal?: AbortSignal },
    handler: () => unknown,
  ): Promise<void>;

  interface Env {
    get(name: string): string | undefined;
    has(name: string): boolean;
    set(name: string, value: string): void;
    delete(name: string): void;
    toObject(): Record<string, string>;
  }
  /** The project's variables. A change in a request lasts for that request. */
  const env: Env;

  const args: string[];
  const build: { target: string; arch: string; os: string; vendor: string; standalone: boolean };
  const mainModule: string;
  const noColor: boolean;
  const pid: number;
  const ppid: number;
  const version: { deno: string; v8: string; typescript: string };
  let exitCode: number;
  /** It throws, since a deployment has no process to end. */
  function exit(code?: number): never;
  function hostname(): string;
  function inspect(
    value: unknown,
    options?: { depth?: number; colors?: boolean; compact?: boolean },
  ): string;
  function refTimer(id: number): void;
  function unrefTimer(id: number): void;
  type Signal = `SIG${string}`;
  /** No signal ever comes. */
  function addSignalListener(signal: Signal, listener: () => void): void;
  function removeSignalListener(signal: Signal, listener: () => void): void;
  interface TestContext {
    name: string;
    step(name: string, run: (context: TestContext) => unknown): Promise<boolean>;
  }
  /** A test is never run. */
  function test(name: string, run: (context: TestContext) => unknown): void;
  function test(definition: object, run?: (context: TestContext) => unknown): void;

  function resolveDns(name: string, type: 'A' | 'AAAA' | 'CNAME' | 'NS'): Promise<string[]>;
  function resolveDns(name: string, type: 'TXT'): Promise<string[][]>;
  function resolveDns(
    name: string,
    type: 'MX',
  ): Promise<{ preference: number; exchange: string }[]>;
  function resolveDns(
    name: string,
    type: 'SRV',
  ): Promise<{ priority: number; weight: number; port: number; target: string }[]>;

  interface Output {
    write(bytes: Uint8Array): Promise<number>;
    writeSync(bytes: Uint8Array): number;
    readonly writable: WritableStream<Uint8Array>;
    isTerminal(): boolean;
  }
  /** Each write is a line of the log. */
  const stdout: Output;
  const stderr: Output;

  type PermissionDescriptor = { name: string } & Record<string, unknown>;
  type PermissionStatus = { state: 'granted' | 'denied' | 'prompt' };
  const permissions: Record<
    'query' | 'request',
    (wanted: PermissionDescriptor) => Promise<PermissionStatus>
  > &
    Record<'querySync' | 'requestSync', (wanted: PermissionDescriptor) => PermissionStatus>;

  namespace errors {
    class AddrInUse extends Error {}
    class AddrNotAvailable extends Error {}
    class AlreadyExists extends Error {}
    class BadResource extends Error {}
    class BrokenPipe extends Error {}
    class Busy extends Error {}
    class ConnectionAborted extends Error {}
    class ConnectionRefused extends Error {}
    class ConnectionReset extends Error {}
    class FilesystemLoop extends Error {}
    class Http extends Error {}
    class Interrupted extends Error {}
    class InvalidData extends Error {}
    class IsADirectory extends Error {}
    class NetworkUnreachable extends Error {}
    class NotADirectory extends Error {}
    class NotCapable extends Error {}
    class NotConnected extends Error {}
    class NotFound extends Error {}
    class NotSupported extends Error {}
    class PermissionDenied extends Error {}
    class TimedOut extends Error {}
    class UnexpectedEof extends Error {}
    class WouldBlock extends Error {}
    class WriteZero extends Error {}
  }
}
