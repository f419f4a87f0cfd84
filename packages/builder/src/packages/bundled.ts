import { readFileSync, readdirSync, realpathSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { edgesOf } from './edges.ts';
import type { Package } from './package.ts';
import { type RegistrySpec, allows } from './spec.ts';
import type { Candidate } from './tree.ts';

/**
 * Installed with Cloche, so that they can be imported with no network. One that is given a second
 * name is taken from that package's dependencies, and so always suits it.
 */
const BUNDLED = new Map([
  ['hono', undefined],
  ['react', undefined],
  ['react-dom', undefined],
  ['scheduler', 'react-dom'],
  ['@types/react', undefined],
  ['@types/react-dom', undefined],
  ['csstype', '@types/react'],
]);
const opened = new Map<string, Package>();

function findManifest(name: string): string {
  const user = BUNDLED.get(name);
  return realpathSync(findPackageJSON(name, user ? findManifest(user) : import.meta.url) ?? '');
}

function open(name: string): Package {
  const manifestPath = findManifest(name);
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
  if (BUNDLED.has(name) && !opened.has(name)) opened.set(name, open(name));
  return opened.get(name);
}

export function bundledCandidate(spec: RegistrySpec): Candidate | undefined {
  const found = bundledPackage(spec.name);
  return found && allows(spec, found)
    ? { name: found.name, version: found.version, edges: edgesOf(found.manifest) }
    : undefined;
}

/** Cloche's copy, if it comes before the registry's. For React's ranges, `BundledReact` decides. */
export function bundledFor(spec: RegistrySpec): Candidate | undefined {
  const comesFirst = spec.type === 'version' || (spec.type === 'range' && spec.name === 'hono');
  return comesFirst ? bundledCandidate(spec) : undefined;
}
