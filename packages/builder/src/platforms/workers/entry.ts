// Which file is a Worker's entry.
import { posix } from 'node:path';
import { ClocheError, FASTLY_MANIFEST } from '@cloche/protocol/plain';
import type { FileTree } from '../../packages/package.ts';
import type { Files } from '../../project/files.ts';
import { JsonFile, isRecord } from '../../project/json-file.ts';
import { findEntry } from '../../typescript/entry.ts';
import { findFile } from '../../typescript/find-file.ts';
import { textOf } from './usage.ts';
import { type Wrangler, pathOf } from './wrangler.ts';

export const BUILD_FIRST =
  "If a build makes it, run that first: Cloche runs no build command or framework's compiler.";

export function treeOf(files: Files): FileTree {
  return { has: (path) => files.has(path), read: (path) => files.get(path) ?? new Uint8Array() };
}

/** By Cloche's own rules: null for a static site, and undefined if they find nothing. */
export function ordinaryEntry(files: Files): string | null | undefined {
  try {
    const entry = findEntry(treeOf(files), files, new JsonFile(files, 'package.json'), []);
    const text = textOf(files, entry ?? '');
    const isForBrowser = /\bdocument\./.test(text) && !/\bexport\b|['"]fetch['"]/.test(text);
    return isForBrowser ? undefined : entry;
  } catch (error) {
    if (error instanceof ClocheError) return undefined;
    throw error;
  }
}

/** The file in a script such as `wrangler dev src/app.ts`. */
export function scriptedEntry(files: Files): string | undefined {
  const { scripts } = new JsonFile(files, 'package.json').value;
  return Object.values(isRecord(scripts) ? scripts : {})
    .flatMap(
      (script) =>
        /wrangler (dev|deploy|publish)[^&|;]*/.exec(String(script))?.[0].split(/[\s"']+/) ?? [],
    )
    .filter((word) => /\.m?[jt]sx?$/.test(word))
    .map((word) => findFile(treeOf(files), word))
    .find(Boolean);
}

/** Whether the ordinary entry was written for this or another host, beside the Worker. */
function isDeliberate(files: Files, ordinary: string, main: string): boolean {
  const text = textOf(files, ordinary);
  if (!/\bexport\s+(default|\{[^}]{0,200}\bdefault)\b|\baddEventListener\(\s*['"]fetch/.test(text))
    return false;
  const importsMain = Array.from(text.matchAll(/['"](\.\.?\/[^'"\n]*)['"]/g)).some(
    ([, path = '']) => findFile(treeOf(files), posix.join(posix.dirname(ordinary), path)) === main,
  );
  const isNamed = new JsonFile(files, 'package.json').value.main !== undefined;
  return importsMain || isNamed || files.has(FASTLY_MANIFEST);
}

export function readMain(wrangler: Wrangler, ordinary?: string | null): string | undefined {
  const { files } = wrangler;
  return wrangler.read('main', (node) => {
    if (node.string().endsWith('.py'))
      throw node.mistake(
        'Cloche does not run Python Workers. Write it in TypeScript or JavaScript.',
      );
    const main = findFile(treeOf(files), pathOf(node));
    if (!main)
      throw node.mistake(
        `"main" names "${node.string()}", which is not a file of the project. ${BUILD_FIRST}`,
      );
    if (!ordinary || ordinary === main || !isDeliberate(files, ordinary, main)) return main;
    wrangler.warn(
      node,
      `The entry is ${ordinary}. To use ${main}, name it as "main" in package.json.`,
    );
    return ordinary;
  });
}
