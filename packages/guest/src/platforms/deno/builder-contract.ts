// What the builder and the Deno layer must agree on. It imports nothing, so that both can load it.

export interface DenoConfig {
  /** The path of the entry, from the top of the project. */
  entry: string;
  /** Whether the program is written for Val Town. */
  isVal: boolean;
}

/** Where the builder puts the JavaScript that Val Town's `serveFile` gives for a TypeScript file. */
export const TRANSPILED_FOLDER = '.transpiled';

const withSync = (names: string): string => names.replace(/\w+/g, (name) => `${name} ${name}Sync`);

export const READ_ONLY = "The project's files are read-only. Keep data in Deno.openKv().";
export const NO_QUEUES =
  'Cloche has no queues. Do the work in the request, or store it in KV for a Deno.cron job.';

const REASONS: [names: string, reason: string][] = [
  [
    withSync(
      'chmod chown copyFile create link makeTempDir makeTempFile mkdir remove rename symlink ' +
        'truncate utime writeFile writeTextFile',
    ),
    READ_ONLY,
  ],
  ['watchFs', "The project's files never change in a deployment."],
  ['upgradeWebTransport', 'Use Deno.upgradeWebSocket.'],
  ['listen listenTls listenDatagram serveHttp QuicEndpoint', 'Take requests with Deno.serve.'],
  [
    'connect connectTls connectQuic startTls',
    'A program has no raw sockets. Use fetch or WebSocket.',
  ],
  ['createHttpClient HttpClient', 'The host makes every connection itself. Use plain fetch.'],
  [
    'Command ChildProcess run spawn spawnAndWait spawnAndWaitSync kill execPath',
    'A program cannot start or signal a process.',
  ],
  [
    'dlopen UnsafeCallback UnsafeFnPointer UnsafePointer UnsafePointerView UnsafeWindowSurface',
    'A program cannot call native code.',
  ],
  ['bundle', 'Bundle the code before you deploy.'],
  ['consoleSize', 'A program has no terminal.'],
  ['memoryUsage systemMemoryInfo', "A request's memory is shown in its log."],
];

/** The members of `Deno` that throw, each with the reason. */
export const UNAVAILABLE = new Map(
  REASONS.flatMap(([names, reason]) => names.split(' ').map((name) => [name, reason] as const)),
);

export function unavailable(what: string, reason: string): string {
  return `${what} is not available in Cloche. ${reason}`;
}
