import { readFileSync, readdirSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import type { Package } from './package.ts';

/** Installed with Cloche, so that they can be imported with no network. */
const BUNDLED = ['hono'];
const opened = new Map<string, Package>();

function open(name: string): Package {
  const manifestPath = findPackageJSON(name, import.meta.url) ?? '';
  const root = dirname(manifestPath);
  const manifest = JSON.parse(readFileSync(manifestPath, 'utf8')) as { version: string };
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, '/'));
  const known = new Set(paths);
  const contents = new Map<string, Uint8Array>();
  return {
    name,
    version: manifest.version,
    manifest,
    paths,
    unpackedBytes: 0,
    has: (path) => known.has(path),
    read: (path) =>
      known.has(path)
        ? contents.getOrInsertComputed(path, () => readFileSync(join(root, path)))
        : Promise.reject(new Error(`${name} has no ${path}`)),
  };
}

export function bundledPackage(name: string): Package | undefined {
  if (BUNDLED.includes(name) && !opened.has(name)) opened.set(name, open(name));
  return opened.get(name);
}
