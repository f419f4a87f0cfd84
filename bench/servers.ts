// Starts Cloche and its peers, each in a process of its own.
import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { send } from '../apps/api/test/support/http.ts';
import { freePort } from '../apps/api/test/support/mocks.ts';
import { spawnServer } from '../apps/api/test/support/process.ts';
import { spellOutProperties } from './pages/peers.ts';
import { ASSET, asListener } from './programs.ts';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const JCO = fileURLToPath(new URL('jco.js', import.meta.resolve('@bytecodealliance/jco')));
const WORLD = here('world.wit');
const cleanUps: (() => unknown)[] = [];

export function stopAll() {
  for (const cleanUp of cleanUps.splice(0).reverse()) cleanUp();
}

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cloche-bench-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** As shipped, but for the rates of deploys and fetches, which would refuse the benchmark. */
export async function startCloche(settings = {}, checkout?: string) {
  const all = {
    DATA_DIR: newFolder(),
    WORKERS: '',
    LOG_LEVEL: '',
    LIMIT_FETCHES_PER_SECOND: 100_000,
    LIMIT_FETCHES_PER_HOST_PER_SECOND: 100_000,
    ...settings,
  };
  const server = await spawnServer(all, [], checkout && join(checkout, 'apps/api/src/server.ts'));
  cleanUps.push(server.kill);
  return server;
}

/** Where Linux can tell, pages that instances share are counted once. */
export function memoryMiB(pid: number) {
  if (process.platform !== 'linux')
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
  return (
    Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1]) / 1024
  );
}

async function startPeer(command: string, argsFor: (port: number) => string[], cwd: string) {
  const port = await freePort();
  const env = { ...process.env, TMPDIR: cwd };
  const child = spawn(command, argsFor(port), { cwd, env, detached: true, stdio: 'ignore' });
  cleanUps.push(() => child.exitCode ?? process.kill(-Number(child.pid), 'SIGKILL'));
  const url = `http://127.0.0.1:${port}`;
  while (child.exitCode === null) {
    if (await send(url).catch(() => false)) return { url };
    await sleep(100);
  }
  throw new Error(`${command} ended with ${child.exitCode}`);
}

/** A folder with the program as `app.js`. */
export async function bundle(source: string) {
  const folder = newFolder();
  const stdin = { contents: asListener(source), resolveDir: here('.') };
  await build({
    stdin,
    bundle: true,
    format: 'esm',
    conditions: ['workerd'],
    outfile: join(folder, 'app.js'),
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [spellOutProperties],
  });
  return folder;
}

function jco(cwd: string, ...args: string[]) {
  return promisify(execFile)(process.execPath, [JCO, ...args], { cwd });
}

export function componentize(folder: string) {
  return jco(folder, 'componentize', 'app.js', '--wit', WORLD, '--out', 'app.wasm');
}

export function transpile(folder: string) {
  return jco(folder, 'transpile', 'app.wasm', '--out-dir', 'out');
}

export async function startJco(source: string) {
  const folder = await bundle(source);
  await componentize(folder);
  const args = [JCO, 'serve', 'app.wasm', '--isolate-requests', 'instance', '--host', '127.0.0.1'];
  return startPeer(process.execPath, (port) => [...args, '--port', String(port)], folder);
}

const WASMTIME = process.env.CLOCHE_BENCH_WASMTIME ?? 'wasmtime';

/** Absent if it is not installed. */
export function wasmtimeVersion() {
  return spawnSync(WASMTIME, ['--version'], { encoding: 'utf8' }).stdout?.trim();
}

/** The top-level code runs at build, and each request gets a fresh instance. */
export async function startWasmtime(source: string) {
  const folder = await bundle(source);
  await componentize(folder);
  const argsFor = (port) => ['serve', '-S', 'cli', '--addr', `127.0.0.1:${port}`, 'app.wasm'];
  return startPeer(WASMTIME, argsFor, folder);
}

const VICEROY = process.env.CLOCHE_BENCH_VICEROY ?? 'viceroy';

/** Absent if it is not installed. */
export function viceroyVersion() {
  return spawnSync(VICEROY, ['--version'], { encoding: 'utf8' }).stdout?.trim();
}

export function startViceroy(wasm: Uint8Array) {
  const folder = newFolder();
  writeFileSync(join(folder, 'app.wasm'), wasm);
  return startPeer(VICEROY, (port) => ['serve', '--addr', `127.0.0.1:${port}`, 'app.wasm'], folder);
}

export async function startWorkerd(source: string) {
  const folder = await bundle(source);
  writeFileSync(
    join(folder, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "app", worker = (serviceWorkerScript = embed "app.js", compatibilityDate = "2026-01-01"))],
  sockets = [(name = "http", http = (), service = "app")]);`,
  );
  const binary = createRequire(import.meta.url)('workerd').default;
  const argsFor = (port) => ['serve', 'config.capnp', '--socket-addr', `http=127.0.0.1:${port}`];
  return startPeer(binary, argsFor, folder);
}

export function startFastify() {
  const folder = newFolder();
  mkdirSync(join(folder, 'assets'));
  writeFileSync(join(folder, 'assets/page.html'), ASSET);
  return startPeer(process.execPath, (port) => [here('fastify-peer.ts'), String(port)], folder);
}
