// Which file a path means, when it leaves out the extension or names a folder.
import { posix } from 'node:path';
import type { FileTree } from '../packages/package.ts';
import type { ImportStyle, Target } from './package-maps.ts';
import { scopeAt } from './scopes.ts';

/** A project is written in TypeScript, while a package runs as what it was compiled to. */
const EXTENSIONS = {
  project: ['.ts', '.tsx', '.js', '.jsx', '.json'],
  package: ['.js', '.jsx', '.ts', '.tsx', '.json'],
};
/** Neither Node nor esbuild tries these, so they come after everything that those would find. */
const LAST_EXTENSIONS = ['.mjs', '.mts', '.cjs', '.cts'];
const FOLDER = /(^|\/)\.{0,2}$/;

export type TreeKind = keyof typeof EXTENSIONS;

/** Undefined stands for the folder's index. */
const MAIN_FIELDS = {
  import: ['browser', 'module', 'main', undefined],
  require: ['browser', 'main', undefined, 'module'],
  node: ['main', undefined, 'module', 'browser'],
};

function normalize(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/').normalize('NFC')).replace(/\/$/, '');
}

/** TypeScript lets an import name the file that a source would compile to. */
function sourcesOf(path: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? [];
  if (stem === undefined) return [];
  return kind ? [`${stem}.${kind}ts`] : [`${stem}.ts`, `${stem}.tsx`];
}

function asFile(tree: FileTree, path: string, extensions: string[]): string | undefined {
  if (tree.has(path)) return path;
  return [...extensions.map((extension) => path + extension), ...sourcesOf(path)].find((each) =>
    tree.has(each),
  );
}

function asIndex(tree: FileTree, folder: string, extensions: string[]): string | undefined {
  const index = posix.join(folder, 'index');
  return extensions.map((extension) => index + extension).find((each) => tree.has(each));
}

function asFileOrIndex(tree: FileTree, path: string, extensions: string[]): string | undefined {
  return asFile(tree, path, extensions) ?? asIndex(tree, path, extensions);
}

/** For a path that a setting names. It does not look into a folder's package.json. */
export function findFile(
  tree: FileTree,
  given: string,
  kind: TreeKind = 'project',
): string | undefined {
  const path = normalize(given);
  return asFileOrIndex(tree, path, EXTENSIONS[kind]) ?? asFileOrIndex(tree, path, LAST_EXTENSIONS);
}

async function asFolder(
  tree: FileTree,
  folder: string,
  extensions: string[],
  fields: (string | undefined)[],
): Promise<string | undefined> {
  const manifest = (await scopeAt(tree, folder))?.manifest ?? {};
  for (const field of fields) {
    const main = field && manifest[field];
    const found = field
      ? typeof main === 'string' &&
        main !== '' &&
        asFileOrIndex(tree, normalize(posix.join(folder, main)), extensions)
      : asIndex(tree, folder, extensions);
    if (found) return found;
  }
  return undefined;
}

/** For the path of an import. One that ends in `/`, `.` or `..` means the folder, if there is one. */
export async function findModule(
  tree: FileTree,
  given: string,
  kind: TreeKind,
  style: ImportStyle,
  target: Target = 'web',
): Promise<string | undefined> {
  const path = normalize(given);
  const extensions = EXTENSIONS[kind];
  const fields = MAIN_FIELDS[target === 'node' ? 'node' : style];
  const all = [...extensions, ...LAST_EXTENSIONS];
  return (
    (FOLDER.test(given) ? undefined : asFile(tree, path, extensions)) ??
    (await asFolder(tree, path, extensions, fields)) ??
    asFile(tree, path, all) ??
    (await asFolder(tree, path, all, fields))
  );
}
