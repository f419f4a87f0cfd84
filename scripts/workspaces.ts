import { globSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

export interface Manifest {
  name: string;
  version: string;
  exports?: string | Record<string, string>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** An export with a `*` stands for one for each file that matches. */
function expand(folder: string, subpath: string, file: string): [string, string][] {
  const [before = '', after] = posix.join(folder, file).split('*');
  if (after === undefined) return [[subpath, before]];
  return globSync(`${before}*${after}`).map((found) => {
    const path = found.replaceAll('\\', '/');
    return [subpath.replace('*', path.slice(before.length, -after.length)), path];
  });
}

/** The files behind the workspaces' exports, by specifier. */
export function exportedFiles(): Map<string, string> {
  return new Map(
    globSync('{apps,packages}/*/package.json').flatMap((manifest) => {
      const folder = posix.dirname(manifest.replaceAll('\\', '/'));
      const { name, exports = {} } = readManifest(folder);
      return Object.entries(typeof exports === 'string' ? { '.': exports } : exports).flatMap(
        ([subpath, file]) => expand(folder, posix.join(name, subpath), file),
      );
    }),
  );
}
