// What the builder tells the Workers layer. It is part of stored bundles, so members keep their meaning.

export type Binding =
  | { type: 'value'; value: unknown }
  | { type: 'bytes'; base64: string }
  /** A namespace is the part of the deployment's KV store that is under a prefix. */
  | { type: 'kv'; prefix: string }
  | { type: 'assets' }
  /** The files of Workers Sites, which programs read as a KV namespace. */
  | { type: 'site' }
  | { type: 'rate-limit'; namespace: string; limit: number; period: number }
  /** A service binding to one of the program's own exports. */
  | { type: 'self'; entrypoint: string }
  | { type: 'analytics' }
  | { type: 'version' }
  | { type: 'unavailable'; message: string };

export interface WorkersConfig {
  bindings: [name: string, binding: Binding][];
  /** In the service-worker syntax, bindings and secrets are globals. */
  asGlobals: boolean;
  /** What has a cost, and so is set up only for a bundle that mentions it. */
  mentions: {
    subtle: boolean;
    connectingIp: boolean;
    ipCountry: boolean;
    cacheOptions?: boolean;
    withEnv?: boolean;
  };
}

/** The exports of each `cloudflare:` module. Node's layer has `cloudflare:node`. */
export const WORKERS_MODULES = {
  workers: [
    'env',
    'exports',
    'waitUntil',
    'withEnv',
    'withExports',
    'withEnvAndExports',
    'WorkerEntrypoint',
    'RpcTarget',
    'RpcStub',
    'DurableObject',
    'WorkflowEntrypoint',
    'WorkflowStep',
  ],
  sockets: ['connect'],
  email: ['EmailMessage'],
  workflows: ['NonRetryableError'],
} as const;

/** What Cloche does not have, and what to do instead. */
export const UNAVAILABLE = {
  durableObjects:
    'Cloche has no Durable Objects. Keep the state in KV, where increment, append and putIfAbsent are atomic.',
  workflows:
    'Cloche has no Workflows. Do the steps in ctx.waitUntil, or in a scheduled handler with their state in KV.',
  sockets: 'Cloche has no TCP sockets. Reach the service over HTTP, with fetch.',
  email: "Cloche neither sends nor receives email. Call a mail service's HTTP API with fetch.",
};
