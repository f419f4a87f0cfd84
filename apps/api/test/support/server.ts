import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished, test } from 'vitest';
import { readConfig } from '../../src/config/config.ts';
import { startServer } from '../../src/lifecycle.ts';
import { createClient } from './client.ts';
import { toEnv } from './process.ts';

type Server = Awaited<ReturnType<typeof start>>;

/** For programs that compute for long, in tests that are not about the CPU limit. */
export const AMPLE_CPU = { WORKERS: 1, LIMIT_CPU_MS: 30_000 };

async function start(settings) {
  const dataDir = mkdtempSync(join(tmpdir(), 'cloche-test-'));
  const hostErrors: unknown[] = [];
  const config = readConfig(toEnv({ DATA_DIR: dataDir, ...settings }));
  const server = await startServer(config, (error) => hostErrors.push(error));
  let stopped = false;
  async function stop() {
    if (stopped) return;
    stopped = true;
    await server.stop();
    rmSync(dataDir, { recursive: true });
    throwHostErrors(hostErrors);
  }
  return {
    ...createClient(server.port),
    services: server.services,
    dataDir,
    hostErrors,
    stop,
  };
}

/** A test that expects one takes it out of the list. */
function throwHostErrors(hostErrors: unknown[]) {
  if (hostErrors.length > 0)
    throw new AggregateError(hostErrors.splice(0), 'The server reported faults of its own');
}

/**
 * A server for the current test. Settings are named without CLOCHE_. It has one worker unless they
 * ask for more, since workers are most of what a start costs.
 */
export async function ownServer(settings = {}) {
  const server = await start({ WORKERS: 1, ...settings });
  onTestFinished(server.stop);
  return server;
}

/** A server for all tests of a file or group, such as those that have mocks for it to reach. */
export function sharedServer(settings: () => object = () => ({})) {
  const server = {} as Server;
  beforeAll(async () => void Object.assign(server, await start(settings())));
  // If it did not start, that failure has been reported already.
  afterAll(() => server.stop?.());
  return server;
}

/** Servers by their settings, which stop when this process has run its last file. */
// oxlint-disable-next-line no-empty-pattern -- Vitest reads what a fixture needs from the pattern.
const withPool = test.extend('pool', { scope: 'worker' }, ({}, { onCleanup }) => {
  const pool = new Map<string, Server>();
  onCleanup(async () => {
    await Promise.all(pool.values().map((server) => server.stop()));
  });
  return pool;
});

/**
 * A server that passes from file to file, for all that ask for the same settings. Only one file
 * uses it at a time, but it still has the deployments, shares and caches of the earlier ones.
 */
export function pooledServer(settings = {}) {
  const key = JSON.stringify(settings);
  const server = {} as Omit<Server, 'stop'>;
  withPool.beforeAll(async ({ pool }) => {
    if (!pool.has(key)) pool.set(key, await start(settings));
    Object.assign(server, pool.get(key));
  });
  afterAll(() => throwHostErrors(server.hostErrors ?? []));
  return server;
}
