import { posix } from 'node:path';
import type { Loader } from 'esbuild';
import type { SourceModule } from './resolver.ts';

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
const BINARY =
  /\.(bin|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|ttf|otf|eot|pdf|zip|gz|br|wasm|mp[34]|m4a|wav|ogg|opus|flac|webm)$/i;
/** As Node would run it, unlike a LICENSE. */
const WITHOUT_EXTENSION = /(^|\/)[a-z][^./]*$/;

export type CodeLoader = 'js' | 'jsx' | 'ts' | 'tsx';

export function isCode(loader: Loader): loader is CodeLoader {
  return /^[jt]sx?$/.test(loader);
}

/** A file that is neither code nor a known binary format is imported as its text. */
export function loaderFor({ path, pkg }: SourceModule, suffix: string, attribute?: string): Loader {
  if (suffix === '?raw') return 'text';
  if (attribute !== undefined && Object.hasOwn(BY_ATTRIBUTE, attribute))
    return BY_ATTRIBUTE[attribute]!;
  if (pkg && WITHOUT_EXTENSION.test(path)) return 'js';
  return BY_EXTENSION[posix.extname(path)] ?? (BINARY.test(path) ? 'binary' : 'text');
}
