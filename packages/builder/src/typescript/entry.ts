import {
  ASSETS_FOLDER,
  type Diagnostic,
  FASTLY_MANIFEST,
  buildFailed,
} from '@cloche/protocol/plain';
import { atStart } from '../diagnostics.ts';
import type { FileTree } from '../packages/package.ts';
import type { Files } from '../project/files.ts';
import { type JsonFile, isRecord } from '../project/json-file.ts';
import { decodeSource, placeOf } from '../project/source-text.ts';
import { findFile } from './find-file.ts';
import { type Layer, firstAnswer } from './layer.ts';

export const DEFAULT_ENTRIES = ['src/index', 'index'].flatMap((stem) =>
  ['.ts', '.tsx', '.js', '.jsx', '.mjs'].map((extension) => stem + extension),
);

const SCRIPT = /\.[cm]?[jt]sx?$/;
const HANDLER = /\bexport\s+default\b|\baddEventListener\(\s*['"]fetch/;

/** What a script gives Fastly's compiler, if that is a file of the project and not made by a build. */
function fastlyInput(tree: FileTree, { value: { scripts } }: JsonFile): string | undefined {
  return Object.values(isRecord(scripts) ? scripts : {})
    .flatMap((script) => /js-compute[^&|;]*/.exec(String(script))?.[0].split(/[\s"']+/) ?? [])
    .filter((word) => /\.m?[jt]sx?$/.test(word))
    .map((word) => findFile(tree, word))
    .find(Boolean);
}

/** It points at a file that has a handler, or else at what has to be added. */
function noEntry(files: Files, scripts: string[]): Diagnostic {
  const candidates = scripts
    .filter((path) => !/\.(config|d|test|spec)\.\w+$/.test(path))
    .map((path) => ({ path, text: decodeSource(path, files.get(path)!, 'lenient') }))
    .filter(({ text }) => HANDLER.test(text));
  const serving = candidates.filter(({ text }) => /\b(fetch|Hono|Response)\b/.test(text));
  const { path, text = '' } = serving[0] ?? {};
  if (path !== undefined) {
    const message = `The project has no entry. If this file is it, add "main": ${JSON.stringify(path)} to package.json.`;
    return { ...placeOf(path, text, text.search(HANDLER)), message };
  }
  const message =
    'The project has no entry. Add src/index.ts for a program, or name one as "main" in package.json. ' +
    'For a site, add index.html.';
  return atStart(files.has('package.json') ? 'package.json' : 'src/index.ts', message);
}

/** Null for a static site. */
export function findEntry(
  tree: FileTree,
  files: Files,
  manifest: JsonFile,
  layers: Layer[],
): string | null {
  const configured = firstAnswer(layers, (layer) => layer.entry);
  if (configured !== undefined) return configured;
  const { main } = manifest.value;
  const named = typeof main === 'string' ? findFile(tree, main) : undefined;
  if (named) return named;
  const entry = DEFAULT_ENTRIES.find((path) => tree.has(path)) ?? fastlyInput(tree, manifest);
  // Fastly's tools never read "main", so it is often what `npm init` left.
  if (entry && (main === undefined || tree.has(FASTLY_MANIFEST))) return entry;
  const fallback = firstAnswer(layers, (layer) => layer.fallbackEntry);
  if (fallback) return fallback;
  if (main !== undefined) {
    throw manifest.mistake(
      ['main'],
      `"main" names ${JSON.stringify(main)}, which is not a file of the project`,
    );
  }

  const paths = [...files.keys()];
  const scripts = paths.filter((path) => !path.startsWith(ASSETS_FOLDER) && SCRIPT.test(path));
  if (scripts.length === 0 && paths.some((path) => path.startsWith(ASSETS_FOLDER))) return null;
  throw buildFailed([noEntry(files, scripts)]);
}
