// The `browser` field of a package, which replaces files and packages that need Node.
import { posix } from 'node:path';
import type { Package } from '../packages/package.ts';
import { isRecord } from '../project/json-file.ts';
import { findFile } from './find-file.ts';
import { type Scope, scopesOf } from './scopes.ts';

/** A file of the same package, or another package. False stands for an empty module. */
export type Substitute = { path: string } | { name: string } | false;

interface BrowserMap {
  names: Map<string, Substitute>;
  files: Map<string, Substitute>;
}

const maps = new WeakMap<Scope, BrowserMap>();

function readMap(pkg: Package, { folder, manifest }: Scope): BrowserMap {
  const map: BrowserMap = { names: new Map(), files: new Map() };
  const fileOf = (path: string): string | undefined =>
    findFile(pkg, posix.join(folder, path), 'package');
  const looksLikeFile = (text: string): boolean => /^\.|\.[cm]?js$/.test(text);
  for (const [key, value] of Object.entries(manifest.browser as object)) {
    if (value !== false && typeof value !== 'string') continue;
    const path = value && (looksLikeFile(key) || value.startsWith('.')) && fileOf(value);
    const substitute = value === false ? value : path ? { path } : { name: value };
    if (substitute && 'name' in substitute && /^(\.|$)/.test(substitute.name)) continue;
    if (!key.startsWith('.')) map.names.set(key, substitute);
    // The file that is replaced need not exist.
    if (looksLikeFile(key) || key.includes('/'))
      map.files.getOrInsert(fileOf(key) ?? posix.join(folder, key), substitute);
  }
  return map;
}

/** The replacements that hold at a path of a package. */
export async function browserMap(pkg: Package, path: string): Promise<BrowserMap | undefined> {
  const scope = (await scopesOf(pkg, path)).find(({ manifest }) => isRecord(manifest.browser));
  return scope && maps.getOrInsertComputed(scope, () => readMap(pkg, scope));
}
