import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createClient } from './client.ts';

const KEPT_CHUNKS = 500;
const SERVER = fileURLToPath(new URL('../../src/server.ts', import.meta.url));

/** All that a process started by a test gets of the test's own variables. */
export const INHERITED_ENV = {
  PATH: process.env.PATH,
  NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE,
};

/** A DNS server and a registry are always set, so that no test reaches real ones. Neither port has one. */
export function toEnv(settings) {
  const all = {
    PORT: 0,
    WORKERS: 2,
    LOG_LEVEL: 'warn',
    RESET: process.env.CLOCHE_TEST_RESET ?? '',
    DNS_SERVER: '127.0.0.1:9',
    NPM_REGISTRY: 'http://127.0.0.1:2',
    LIMIT_DEPLOYS_PER_MINUTE: 100_000,
    ...settings,
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, value]) => [
      name.startsWith('OTEL_') ? name : `CLOCHE_${name}`,
      String(value),
    ]),
  );
}

/** The real server in a process of its own. Rejects with what it printed if it does not start. */
export async function spawnServer(settings, wrapper: string[] = [], entry = SERVER) {
  const [command, ...args] = [...wrapper, process.execPath, entry];
  const child = spawn(command, args, { env: { ...INHERITED_ENV, ...toEnv(settings) } });
  const exited = once(child, 'close').then(([code]) => code);
  // Joined only on demand: under load the server logs a line for each request.
  const chunks: Buffer[] = [];
  const output = () => Buffer.concat(chunks).toString();
  child.stderr.on('data', (chunk) => chunks.push(chunk) > KEPT_CHUNKS && chunks.shift());
  const port = await new Promise<number>((resolve, reject) => {
    child.stdout.on('data', (chunk) =>
      resolve(settings.PORT || Number(/:(\d+)/.exec(String(chunk))?.[1])),
    );
    void exited.then((code) => reject(new Error(`Exit code ${code}: ${output()}`)));
  });
  const kill = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), exited);
  return { ...createClient(port), pid: child.pid, kill, output };
}
