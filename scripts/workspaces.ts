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

/** The files behind the workspaces' exports, by specifier. */
export function exportedFiles(): Map<string, string> {
  return new Map(
    globSync('{apps,packages}/*/package.json').flatMap((manifest) => {
      const folder = posix.dirname(manifest.replaceAll('\\', '/'));
      const { name, exports = {} } = readManifest(folder);
      return Object.entries(typeof exports === 'string' ? { '.': exports } : exports).map(
        ([subpath, file]) => [posix.join(name, subpath), posix.join(folder, file)] as const,
      );
    }),
  );
}
