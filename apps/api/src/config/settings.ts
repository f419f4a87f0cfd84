import { DEFAULT_LIMITS } from '@cloche/protocol/plain';

/** Each with its line in `cloche serve --help`. */
export const SETTINGS = {
  HOST: 'the address to listen on (127.0.0.1)',
  PORT: 'the port to listen on (7878)',
  DATA_DIR: 'where the database and caches are',
  PUBLIC_URL: "the editor's URL, such as https://play.example.com",
  APPS_URL: 'the URL of deployments, such as https://*.example.net',
  ACCESS_TOKEN: 'a token that deploying and sharing need',
  OPERATOR_TOKEN: 'turns "cloche admin" on, behind this token',
  TRUST_PROXY: 'whose X-Forwarded-For to believe (off)',
  EGRESS_ALLOW: 'private host:port pairs that programs may fetch',
  DNS_SERVER: "address:port for programs' look-ups",
  NPM_REGISTRY: 'where packages come from',
  JSR_REGISTRY: 'where jsr: packages come from',
  REDIS_URL: 'keep state in Redis, for several nodes',
  METRICS_TOKEN: 'turns /metrics on, behind this token',
  LOG_LEVEL: 'info logs each request (warn on a terminal)',
  DRAIN_SECONDS: 'how long to stay up, but not ready, before stopping (0)',
  RESET: 'dirty-pages or whole-copy (the quickest that works)',
  CLANG: 'bundled, or the command of a clang (the newest that works)',
  WORKERS: 'threads that run programs (one for each core, at most 8)',
  INSTANCE_MEMORY_MB: "memory for all programs (half the machine's)",
};

export const SETTING_NAMES = [
  ...Object.keys(SETTINGS),
  ...Object.keys(DEFAULT_LIMITS).map((name) => `LIMIT_${name}`),
];

export function flagOf(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}
