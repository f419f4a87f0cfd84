import { posix } from 'node:path';
import type { Files } from '../project/files.ts';
import { fieldOf } from './edges.ts';

const MANIFEST = '/package.json';

/** The folders with a package.json that a list of patterns names. One that starts with `!` takes some out. */
export function workspaceFolders(files: Files, listed: unknown): string[] {
  const list = fieldOf(listed, 'packages') ?? listed;
  if (!Array.isArray(list)) return [];
  const patterns = list
    .filter((pattern) => typeof pattern === 'string')
    .map((pattern) => ({
      excludes: pattern.startsWith('!'),
      glob: posix.join(pattern.replace(/^!?\/*/, '').replaceAll('\\', '/'), MANIFEST),
    }));
  return [...files.keys()]
    .filter((path) => path.endsWith(MANIFEST))
    .filter(
      (path) => patterns.findLast(({ glob }) => posix.matchesGlob(path, glob))?.excludes === false,
    )
    .map((path) => posix.dirname(path))
    .sort();
}
