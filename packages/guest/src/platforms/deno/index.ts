// Deno's API, and Val Town's. Only a program that is written for one of them loads this.
import { type Exports, env, hooks, projectFiles } from '../../engine-api.ts';
import { type DenoConfig, UNAVAILABLE } from './builder-contract.ts';
import { cron } from './cron.ts';
import { errors, refusing } from './errors.ts';
import { FILE_MEMBERS, fetchFilesToo } from './files.ts';
import { FsFile, SeekMode } from './fs-file.ts';
import { AtomicOperation } from './kv/atomic.ts';
import { Kv, openKv } from './kv/kv.ts';
import { KvListIterator } from './kv/list.ts';
import { KvU64 } from './kv/values.ts';
import { chdir, cwd, fileUrl } from './paths.ts';
import { DENO_VERSION, PROCESS_MEMBERS } from './process.ts';
import { remoteAddress, serve, upgradeWebSocket } from './serve.ts';
import { BLOB_MODULE } from './val-town/blob.ts';
import { addCors } from './val-town/cors.ts';
import { UTILS_MODULE } from './val-town/utils.ts';

/** Deno's globals that cannot work, each with the reason. */
const MISSING_GLOBALS = {
  WebSocketStream: 'Use WebSocket.',
  EventSource: 'Read the body of a fetch instead.',
  Worker: 'A program has one thread. Call the code directly.',
};

function define(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

/** Libraries test for these, so only their use throws. */
function refusingStorage(name: string): object {
  const refuse = refusing(name, 'Keep data in Deno.openKv().');
  return { getItem: refuse, setItem: refuse, removeItem: refuse, clear: refuse, key: refuse };
}

function createMeta(path: string, entry: string): object {
  const url = fileUrl(path);
  return {
    url,
    main: path === entry,
    filename: `/${path}`,
    dirname: `/${path.slice(0, Math.max(0, path.lastIndexOf('/')))}`,
    resolve: (specifier: string): string => new URL(specifier, url).href,
  };
}

/** `deno serve` gives the visitor's address where Cloche gives `env`, so one object is both. */
function addServeInfo(exports: Exports): Exports {
  if (!('remoteAddr' in env))
    Object.defineProperty(env, 'remoteAddr', { get: remoteAddress, configurable: true });
  return exports;
}

export function install({ entry, isVal }: DenoConfig): object {
  const refusals = Array.from(UNAVAILABLE, ([name, reason]) => {
    const refuse = refusing(`Deno.${name}`, reason);
    // One that has a twin ending in Sync gives a promise.
    return [name, UNAVAILABLE.has(`${name}Sync`) ? async () => refuse() : refuse];
  });
  define(globalThis, 'Deno', {
    ...Object.fromEntries(refusals),
    ...PROCESS_MEMBERS,
    ...FILE_MEMBERS,
    mainModule: fileUrl(entry),
    errors,
    serve,
    upgradeWebSocket,
    cron,
    cwd,
    chdir,
    FsFile,
    SeekMode,
    openKv,
    Kv,
    KvU64,
    KvListIterator,
    AtomicOperation,
  });
  for (const [name, reason] of Object.entries(MISSING_GLOBALS))
    if (!(name in globalThis)) define(globalThis, name, refusing(name, reason));
  for (const name of ['localStorage', 'sessionStorage'])
    define(globalThis, name, refusingStorage(name));
  // Hono's env() and others tell the platform by its first word.
  define(globalThis, 'navigator', {
    userAgent: `Deno/${DENO_VERSION} Cloche`,
    hardwareConcurrency: 1,
    language: 'en-US',
  });
  fetchFilesToo();
  projectFiles.stat('');
  hooks.adaptExports.push(addServeInfo);
  if (isVal) hooks.adaptExports.push(addCors);

  const metas = new Map<string, object>();
  return {
    meta: (path: string): object =>
      metas.get(path) ?? metas.set(path, createMeta(path, entry)).get(path)!,
    blob: BLOB_MODULE,
    utils: UTILS_MODULE,
  };
}
