import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const SERVER = join(import.meta.dirname, '../../apps/api/src/server.ts');

async function launch(settings: Record<string, string>) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('CLOCHE_'));
  const child = spawn(process.execPath, [SERVER], {
    env: {
      ...Object.fromEntries(inherited),
      // Neither port has a server, so no story reaches a real one.
      CLOCHE_DNS_SERVER: '127.0.0.1:9',
      CLOCHE_LOG_LEVEL: 'warn',
      CLOCHE_NPM_REGISTRY: 'http://127.0.0.1:2',
      ...settings,
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  for await (const line of createInterface(child.stdout)) {
    const url = /Cloche is running at (\S+)/.exec(line)?.[1];
    if (!url) continue;
    // A pipe that nobody reads fills up, and then blocks the server.
    setImmediate(() => child.stdout.resume());
    return { url, halt: () => (child.kill(), exited) };
  }
  throw new Error('The server stopped before it was listening');
}

/** The real server, on a free port, with data of its own and no settings but those given. */
export async function startServer(settings: Record<string, string>) {
  const CLOCHE_DATA_DIR = await mkdtemp(join(tmpdir(), 'cloche-e2e-'));
  let running = await launch({ CLOCHE_PORT: '0', ...settings, CLOCHE_DATA_DIR });
  const { url } = running;
  return {
    url,
    async whileDown(work: () => Promise<void>) {
      await running.halt();
      try {
        await work();
      } finally {
        running = await launch({ ...settings, CLOCHE_DATA_DIR, CLOCHE_PORT: new URL(url).port });
      }
    },
    async stop() {
      await running.halt();
      await rm(CLOCHE_DATA_DIR, { recursive: true, force: true });
    },
  };
}
