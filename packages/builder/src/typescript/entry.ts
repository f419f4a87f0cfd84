import { ASSETS_FOLDER, buildFailed } from '@cloche/protocol';
import type { JsonFile } from '../json-file.ts';
import type { FileTree } from '../packages/package.ts';
import { findFile } from './find-file.ts';

const ENTRIES = ['src/index', 'index'].flatMap((stem) =>
  ['.ts', '.tsx', '.js', '.jsx', '.mjs'].map((extension) => stem + extension),
);

/** Null for a static site. */
export function findEntry(tree: FileTree, paths: string[], manifest: JsonFile): string | null {
  const { main } = manifest.value;
  if (main !== undefined) {
    const found = typeof main === 'string' ? findFile(tree, main) : undefined;
    if (found) return found;
    throw manifest.mistake(
      ['main'],
      `"main" names ${JSON.stringify(main)}, which is not a file of the project`,
    );
  }
  const entry = ENTRIES.find((path) => tree.has(path));
  if (entry) return entry;

  const stray = paths.find(
    (path) => !path.startsWith(ASSETS_FOLDER) && /\.[cm]?[jt]sx?$/.test(path),
  );
  if (!stray && paths.some((path) => path.startsWith(ASSETS_FOLDER))) return null;
  const message =
    'The project has no entry. Add src/index.ts, name one as "main" in package.json, ' +
    `or put a static site in ${ASSETS_FOLDER}.`;
  throw buildFailed([{ file: stray ?? paths[0] ?? '', line: 1, column: 1, message }]);
}
