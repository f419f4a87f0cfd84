import { availableParallelism, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DEFAULT_LIMITS, type LimitName, type Limits } from '@cloche/protocol';
import { type Endpoint, RESET_PATHS, type ResetPath, messageOf } from '@cloche/runtime';
import envPaths from 'env-paths';
import * as values from './values.ts';

const MiB = 1024 * 1024;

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
  trustProxy: values.Trust;
  egressAllow: Endpoint[];
  dnsServer?: Endpoint;
  npmRegistry?: string;
  /** By default, the quickest that works here. */
  reset?: ResetPath;
  workers: number;
  instanceMemoryBytes: number;
  limits: Limits;
}

export const SETTING_NAMES = [
  'HOST',
  'PORT',
  'DATA_DIR',
  'PUBLIC_URL',
  'APPS_URL',
  'ACCESS_TOKEN',
  'TRUST_PROXY',
  'EGRESS_ALLOW',
  'DNS_SERVER',
  'NPM_REGISTRY',
  'RESET',
  'WORKERS',
  'INSTANCE_MEMORY_MB',
  ...Object.keys(DEFAULT_LIMITS).map((name) => `LIMIT_${name}`),
];

/** A message never repeats their values. */
const SECRET_SETTINGS = ['ACCESS_TOKEN', 'NPM_REGISTRY'];

/** The default range is what a timer can count. */
const LIMIT_RANGES: Partial<Record<LimitName, [number, number]>> = {
  MEMORY_MB: [16, 2048],
  LOG_LINE_BYTES: [16, 256 * 1024],
  PROJECT_BYTES: [1, 128 * MiB],
  KV_VALUE_BYTES: [1, 128 * MiB],
  KV_STORE_BYTES: [1, Number.MAX_SAFE_INTEGER],
  SHARE_STORE_BYTES: [0, Number.MAX_SAFE_INTEGER],
  SHARE_BYTES_PER_DAY: [1, Number.MAX_SAFE_INTEGER],
  BODY_BYTES: [1, Number.MAX_SAFE_INTEGER],
  FETCHES_PER_REQUEST: [0, 10_000],
};

function flagOf(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}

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

  function read<Value>(name: string, parse: (text: string) => Value): Value | undefined {
    const text = (flags[flagOf(name)] ?? env[`CLOCHE_${name}`])?.trim();
    try {
      return text ? parse(text) : undefined;
    } catch (error) {
      const given = SECRET_SETTINGS.includes(name) ? '' : `, not "${text}"`;
      throw new StartupError(
        `CLOCHE_${name} (--${flagOf(name)}) must be ${messageOf(error)}${given}`,
      );
    }
  }

  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as LimitName[]) {
    const [min, max] = LIMIT_RANGES[name] ?? [1, 2_000_000_000];
    limits[name] = read(`LIMIT_${name}`, values.integer(min, max)) ?? limits[name];
  }
  return {
    host: read('HOST', String) ?? '127.0.0.1',
    port: read('PORT', values.integer(0, 65_535)) ?? 7878,
    dataDir: resolve(read('DATA_DIR', String) ?? envPaths('cloche', { suffix: '' }).data),
    publicUrl: read('PUBLIC_URL', values.publicUrl),
    appsUrl: read('APPS_URL', values.appsUrl),
    accessToken: read('ACCESS_TOKEN', values.token),
    trustProxy: read('TRUST_PROXY', values.trust) ?? values.trust('off'),
    egressAllow: read('EGRESS_ALLOW', values.endpoints) ?? [],
    dnsServer: read('DNS_SERVER', values.dnsServer),
    npmRegistry: read('NPM_REGISTRY', values.registryUrl),
    reset: read('RESET', values.oneOf(RESET_PATHS)),
    workers: read('WORKERS', values.integer(1, 256)) ?? Math.min(availableParallelism(), 8),
    instanceMemoryBytes:
      (read('INSTANCE_MEMORY_MB', values.integer(64, 2 ** 24)) ?? defaultInstanceMemory()) * MiB,
    limits,
  };
}
