import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { readConfig } from '../../src/config/config.ts';
import { startServer } from '../../src/lifecycle.ts';
import { createClient } from './client.ts';
import { toEnv } from './process.ts';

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
    // A test that expects one takes it out of the list.
    if (hostErrors.length > 0)
      throw new AggregateError(hostErrors, 'The server reported faults of its own');
  }
  return {
    ...createClient(server.port),
    services: server.services,
    dataDir,
    hostErrors,
    stop,
  };
}

/** A server for the current test. Settings are named without CLOCHE_. */
export async function ownServer(settings = {}) {
  const server = await start(settings);
  onTestFinished(server.stop);
  return server;
}

/** A server for all tests of a file or group. */
export function sharedServer(settings: () => object = () => ({})) {
  const server = {} as Awaited<ReturnType<typeof start>>;
  beforeAll(async () => void Object.assign(server, await start(settings())));
  afterAll(() => server.stop());
  return server;
}
