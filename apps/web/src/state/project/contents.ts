// Changes to a project's files and folders. A refusal is an error whose message is for the user.
import { type Content, normalizePath } from '@cloche/protocol/plain';
import { ancestorsOf, isScript, isWithin } from '../../lib/paths.ts';
import type { ProjectRecord } from '../../storage/records.ts';

export type Contents = Pick<ProjectRecord, 'files' | 'folders'>;
export type EntryKind = 'file' | 'folder';

export function readFile({ files }: Contents, path: string): Content | undefined {
  return Object.hasOwn(files, path) ? files[path] : undefined;
}

export function allFolders(files: string[], folders: string[]): Set<string> {
  return new Set([...folders, ...[...folders, ...files].flatMap(ancestorsOf)]);
}

/** The file to show when none has been chosen. */
export function mainFile({ files }: Contents): string | undefined {
  const paths = Object.keys(files).sort();
  const entry = paths.findLast((path) =>
    /^(src\/|assembly\/)?(index|main|lib)\.([jt]sx?|mjs|c|rs|wat)$/.test(path),
  );
  // A site's entry mostly just starts its top component, and its other scripts may be tools' settings.
  if (paths.includes('index.html'))
    return paths.find((path) => /^src\/app\.[jt]sx$/i.test(path)) ?? entry ?? 'index.html';
  return entry ?? paths.find(isScript) ?? paths.find((path) => path === 'fastly.toml') ?? paths[0];
}

/** The normal spelling of a path that is free to take. */
export function vacantPath(contents: Contents, typed: string): string {
  const path = normalizePath(typed);
  const folders = allFolders(Object.keys(contents.files), contents.folders);
  if (readFile(contents, path) !== undefined || folders.has(path)) {
    throw new Error(`${path} already exists`);
  }
  const file = ancestorsOf(path).find((above) => readFile(contents, above) !== undefined);
  if (file) throw new Error(`${file} is a file, not a folder`);
  return path;
}

export function addEntry({ files, folders }: Contents, kind: EntryKind, path: string): Contents {
  return kind === 'file'
    ? { files: { ...files, [path]: '' }, folders }
    : { files, folders: [...folders, path] };
}

export function movedPath(path: string, from: string, to: string): string {
  return isWithin(path, from) ? to + path.slice(from.length) : path;
}

export function moveEntry({ files, folders }: Contents, from: string, to: string): Contents {
  if (isWithin(to, from)) throw new Error(`${from} cannot be moved into itself`);
  return {
    files: Object.fromEntries(
      Object.entries(files).map(([path, content]) => [movedPath(path, from, to), content]),
    ),
    folders: folders.map((folder) => movedPath(folder, from, to)),
  };
}

export function removeEntry({ files, folders }: Contents, entry: string): Contents {
  // A folder does not vanish with its last file.
  const kept = new Set([...folders, ...ancestorsOf(entry)]);
  return {
    files: Object.fromEntries(Object.entries(files).filter(([path]) => !isWithin(path, entry))),
    folders: [...kept].filter((folder) => !isWithin(folder, entry)),
  };
}

/** An entry with all that is below it. */
export function selectEntry({ files, folders }: Contents, entry: string): Contents {
  return {
    files: Object.fromEntries(Object.entries(files).filter(([path]) => isWithin(path, entry))),
    folders: folders.filter((folder) => isWithin(folder, entry)),
  };
}

/** Where both have a file, the added one replaces it or gets a number beside it. */
export function mergeContents(
  base: Contents,
  added: Contents,
  clash: 'replace' | 'keep-both',
): Contents {
  const files = new Map(Object.entries(base.files));
  for (const [wanted, content] of Object.entries(added.files)) {
    let path = wanted;
    for (let number = 2; clash === 'keep-both' && files.has(path); number++)
      path = wanted.replace(/(\.[^./]+)?$/, ` ${number}$1`);
    files.set(path, content);
  }
  const folders = [...new Set([...base.folders, ...added.folders])];
  const both = [...allFolders([...files.keys()], folders)].find((folder) => files.has(folder));
  if (both) throw new Error(`${both} cannot be both a file and a folder`);
  return { files: Object.fromEntries(files), folders };
}
