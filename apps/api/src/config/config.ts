import { availableParallelism, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '@cloche/common/text';
import { DEFAULT_LIMITS, type LimitName, type Limits } from '@cloche/protocol';
import { type Endpoint, RESET_PATHS, type ResetPath } from '@cloche/runtime';
import envPaths from 'env-paths';
import { SETTING_NAMES, flagOf } from './settings.ts';
import { type ReadVariable, type TracingConfig, readTracing } from './tracing.ts';
import * as values from './values.ts';

const MiB = 1024 * 1024;
/** An empty database claims about 6 MiB. */
const MIN_DISK_BYTES = 16 * MiB;

/** A mistake of the operator's, shown without a stack. */
export class StartupError extends Error {}

export interface Config {
  host: string;
  port: number;
  dataDir: string;
  /** Without them, both follow the port that is listened on. */
  publicUrl?: URL;
  appsUrl?: URL;
  accessToken?: string;
  operatorToken?: string;
  trustProxy: values.Trust;
  egressAllow: Endpoint[];
  dnsServer?: Endpoint;
  npmRegistry?: string;
  jsrRegistry?: string;
  redisUrl?: string;
  metricsToken?: string;
  logLevel?: string;
  drainSeconds: number;
  tracing?: TracingConfig;
  /** By default, the quickest that works here. */
  reset?: ResetPath;
  /** `bundled`, or a command. */
  clang?: string;
  workers: number;
  instanceMemoryBytes: number;
  limits: Limits;
}

/** A message never repeats their values. */
const SECRET_SETTINGS = [
  'ACCESS_TOKEN',
  'OPERATOR_TOKEN',
  'NPM_REGISTRY',
  'JSR_REGISTRY',
  'REDIS_URL',
  'METRICS_TOKEN',
];
const LOG_LEVELS = ['info', 'warn', 'error', 'silent'];

/** The default range is what a timer can count. */
const LIMIT_RANGES: Partial<Record<LimitName, [number, number]>> = {
  MEMORY_MB: [16, 2048],
  LOG_LINE_BYTES: [16, 256 * 1024],
  PROJECT_BYTES: [1, 128 * MiB],
  KV_VALUE_BYTES: [1, 128 * MiB],
  CACHE_VALUE_BYTES: [0, 128 * MiB],
  CACHE_BYTES: [1024, Number.MAX_SAFE_INTEGER],
  KV_STORE_BYTES: [1, Number.MAX_SAFE_INTEGER],
  SHARE_STORE_BYTES: [0, Number.MAX_SAFE_INTEGER],
  SHARE_BYTES_PER_DAY: [1, Number.MAX_SAFE_INTEGER],
  DISK_BYTES: [0, Number.MAX_SAFE_INTEGER],
  BODY_BYTES: [1, Number.MAX_SAFE_INTEGER],
  FETCHES_PER_REQUEST: [0, 10_000],
  SOCKETS_PER_DEPLOYMENT: [0, 10_000],
  SOCKET_MESSAGE_BYTES: [1, 4 * MiB],
};

function readFlags(args: string[]): Record<string, string | undefined> {
  const options = Object.fromEntries(
    SETTING_NAMES.map((name) => [flagOf(name), { type: 'string' as const }]),
  );
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    throw new StartupError(messageOf(error));
  }
}

function parseSetting<Value>(
  label: string,
  given: string | undefined,
  parse: (text: string) => Value,
  secret: boolean,
): Value | undefined {
  const text = given?.trim();
  try {
    return text ? parse(text) : undefined;
  } catch (error) {
    throw new StartupError(
      `${label} must be ${messageOf(error)}${secret ? '' : `, not "${text}"`}`,
    );
  }
}

function defaultInstanceMemory(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 / MiB);
}

/** A flag wins over its variable. An empty value counts as none. */
export function readConfig(env: NodeJS.ProcessEnv, args: string[] = []): Config {
  const flags = readFlags(args);
  // A misspelt limit would otherwise leave the default in force without a word.
  const unknown = Object.keys(env).find(
    (name) =>
      name.startsWith('CLOCHE_LIMIT_') && !SETTING_NAMES.includes(name.slice('CLOCHE_'.length)),
  );
  if (unknown)
    throw new StartupError(
      `${unknown} is not a limit. The limits are ${Object.keys(DEFAULT_LIMITS).join(', ')}.`,
    );

  const read: ReadVariable = (name, parse) =>
    parseSetting(
      `CLOCHE_${name} (--${flagOf(name)})`,
      flags[flagOf(name)] ?? env[`CLOCHE_${name}`],
      parse,
      SECRET_SETTINGS.includes(name),
    );

  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as LimitName[]) {
    const [min, max] = LIMIT_RANGES[name] ?? [1, 2_000_000_000];
    limits[name] = read(`LIMIT_${name}`, values.integer(min, max)) ?? limits[name];
  }
  limits.MAX_LIFETIME_SECONDS = Math.max(limits.MAX_LIFETIME_SECONDS, limits.LIFETIME_SECONDS);
  if (limits.DISK_BYTES > 0 && limits.DISK_BYTES < MIN_DISK_BYTES)
    throw new StartupError(
      `CLOCHE_LIMIT_DISK_BYTES (--limit-disk-bytes) must be at least ${MIN_DISK_BYTES}, or 0 for no limit, not "${limits.DISK_BYTES}"`,
    );
  const accessToken = read('ACCESS_TOKEN', values.token);
  const metricsToken = read('METRICS_TOKEN', values.token);
  return {
    host: read('HOST', String) ?? '127.0.0.1',
    port: read('PORT', values.integer(0, 65_535)) ?? 7878,
    dataDir: resolve(read('DATA_DIR', String) ?? envPaths('cloche', { suffix: '' }).data),
    publicUrl: read('PUBLIC_URL', values.publicUrl),
    appsUrl: read('APPS_URL', values.appsUrl),
    accessToken,
    operatorToken: read('OPERATOR_TOKEN', values.operatorToken([accessToken, metricsToken])),
    trustProxy: read('TRUST_PROXY', values.trust) ?? values.trust('off'),
    egressAllow: read('EGRESS_ALLOW', values.endpoints) ?? [],
    dnsServer: read('DNS_SERVER', values.dnsServer),
    npmRegistry: read('NPM_REGISTRY', values.httpUrl),
    jsrRegistry: read('JSR_REGISTRY', values.httpUrl),
    redisUrl: read('REDIS_URL', values.redisUrl),
    metricsToken,
    logLevel: read('LOG_LEVEL', values.oneOf(LOG_LEVELS)),
    drainSeconds: read('DRAIN_SECONDS', values.integer(0, 3600)) ?? 0,
    tracing: readTracing((name, parse) =>
      parseSetting(`OTEL_${name}`, env[`OTEL_${name}`], parse, name.endsWith('ENDPOINT')),
    ),
    reset: read('RESET', values.oneOf(RESET_PATHS)),
    clang: read('CLANG', String),
    workers: read('WORKERS', values.integer(1, 256)) ?? Math.min(availableParallelism(), 8),
    instanceMemoryBytes:
      (read('INSTANCE_MEMORY_MB', values.integer(64, 2 ** 24)) ?? defaultInstanceMemory()) * MiB,
    limits,
  };
}
