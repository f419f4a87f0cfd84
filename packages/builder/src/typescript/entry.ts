import { ASSETS_FOLDER, FASTLY_MANIFEST, buildFailed } from '@cloche/protocol';
import { atStart } from '../diagnostics.ts';
import type { FileTree } from '../packages/package.ts';
import { type JsonFile, isRecord } from '../project/json-file.ts';
import { findFile } from './find-file.ts';

const ENTRIES = ['src/index', 'index'].flatMap((stem) =>
  ['.ts', '.tsx', '.js', '.jsx', '.mjs'].map((extension) => stem + extension),
);

/** What a script gives Fastly's compiler, if that is a file of the project and not made by a build. */
function fastlyInput(tree: FileTree, { value: { scripts } }: JsonFile): string | undefined {
  return Object.values(isRecord(scripts) ? scripts : {})
    .flatMap((script) => /js-compute[^&|;]*/.exec(String(script))?.[0].split(/[\s"']+/) ?? [])
    .filter((word) => /\.m?[jt]sx?$/.test(word))
    .map((word) => findFile(tree, word))
    .find(Boolean);
}

/** Null for a static site. */
export function findEntry(tree: FileTree, paths: string[], manifest: JsonFile): string | null {
  const { main } = manifest.value;
  const named = typeof main === 'string' ? findFile(tree, main) : undefined;
  if (named) return named;
  const entry = ENTRIES.find((path) => tree.has(path)) ?? fastlyInput(tree, manifest);
  // Fastly's tools never read "main", so it is often what `npm init` left.
  if (entry && (main === undefined || tree.has(FASTLY_MANIFEST))) return entry;
  if (main !== undefined) {
    throw manifest.mistake(
      ['main'],
      `"main" names ${JSON.stringify(main)}, which is not a file of the project`,
    );
  }

  const stray = paths.find(
    (path) => !path.startsWith(ASSETS_FOLDER) && /\.[cm]?[jt]sx?$/.test(path),
  );
  if (!stray && paths.some((path) => path.startsWith(ASSETS_FOLDER))) return null;
  const message =
    'The project has no entry. Add src/index.ts, name one as "main" in package.json, ' +
    `or put a static site in ${ASSETS_FOLDER}.`;
  throw buildFailed([atStart(stray ?? paths[0] ?? '', message)]);
}
