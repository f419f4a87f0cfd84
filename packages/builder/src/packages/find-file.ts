import { posix } from 'node:path';
import type { FileTree } from './package.ts';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.mts', '.cjs', '.cts', '.json'];

/** TypeScript lets an import name the file that a source would compile to. */
function sourcesOf(path: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? [];
  if (stem === undefined) return [];
  return kind ? [`${stem}.${kind}ts`] : [`${stem}.ts`, `${stem}.tsx`];
}

/** The file that a path means, with or without its extension, or as a folder with an index. */
export function findFile(tree: FileTree, given: string): string | undefined {
  const path = posix.normalize(given.replaceAll('\\', '/').normalize('NFC')).replace(/\/$/, '');
  return [
    path,
    ...sourcesOf(path),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => posix.join(path, `index${extension}`)),
  ].find((candidate) => tree.has(candidate));
}
