import { isBuiltin } from 'node:module';

/** These always mean the engine's modules, even where a package of the same name is declared. */
export const CORE_MODULES = [
  'assert',
  'assert/strict',
  'buffer',
  'crypto',
  'events',
  'path',
  'path/posix',
  'process',
  'querystring',
  'stream',
  'stream/consumers',
  'stream/promises',
  'stream/web',
  'string_decoder',
  'timers/promises',
  'url',
  'util',
  'util/types',
];

/** The `node:` modules that the engine has. */
export const NODE_MODULES = [
  ...CORE_MODULES,
  'async_hooks',
  'child_process',
  'cluster',
  'console',
  'constants',
  'dgram',
  'diagnostics_channel',
  'dns',
  'dns/promises',
  'domain',
  'fs',
  'fs/promises',
  'http',
  'http2',
  'https',
  'inspector',
  'module',
  'net',
  'os',
  'path/win32',
  'perf_hooks',
  'punycode',
  'readline',
  'readline/promises',
  'repl',
  'sys',
  'timers',
  'tls',
  'trace_events',
  'tty',
  'v8',
  'vm',
  'worker_threads',
  'zlib',
];

/** The name without its prefix, if the specifier is one of Node's modules, available or not. */
export function nodeModuleName(specifier: string): string | undefined {
  return specifier.startsWith('node:') || isBuiltin(specifier)
    ? specifier.replace(/^node:/, '')
    : undefined;
}

export function unavailableModule(name: string): string {
  const hint = name === 'sqlite' ? ' Keep data in env.KV.' : '';
  return `node:${name} is not available in Cloche.${hint}`;
}
