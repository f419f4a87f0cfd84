import { posix } from 'node:path';
import type { Loader } from 'esbuild';

const BY_EXTENSION: Record<string, Loader> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.js': 'jsx',
  '.jsx': 'jsx',
  '.mjs': 'js',
  '.cjs': 'js',
  '.json': 'json',
};
const BY_ATTRIBUTE: Record<string, Loader> = { text: 'text', json: 'json', bytes: 'binary' };
const BINARY = /\.(bin|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|pdf|zip|gz|wasm)$/i;

/** A file that is neither code nor a known binary format is imported as its text. */
export function loaderFor(path: string, suffix: string, attribute: string | undefined): Loader {
  if (suffix === '?raw') return 'text';
  const chosen =
    attribute !== undefined && Object.hasOwn(BY_ATTRIBUTE, attribute)
      ? BY_ATTRIBUTE[attribute]
      : undefined;
  return chosen ?? BY_EXTENSION[posix.extname(path)] ?? (BINARY.test(path) ? 'binary' : 'text');
}
