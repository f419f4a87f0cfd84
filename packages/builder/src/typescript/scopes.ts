// A scope is a folder with a package.json, which says how the files below it are resolved and read.
import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import type { FileTree } from '../packages/package.ts';
import { isRecord } from '../project/json-file.ts';
import { decodeSource } from '../project/source-text.ts';

export interface Scope {
  /** `.` for the top of the tree. */
  folder: string;
  manifest: Record<string, unknown>;
}

const known = new WeakMap<FileTree, Map<string, Promise<Scope>>>();
const above = new WeakMap<FileTree, Map<string, Promise<Scope[]>>>();

export function scopeAt(tree: FileTree, folder: string): Promise<Scope> | undefined {
  const path = posix.join(folder, 'package.json');
  if (!tree.has(path)) return undefined;
  return known.getOrInsert(tree, new Map()).getOrInsertComputed(path, async () => {
    const value: unknown = parse(decodeSource(path, await tree.read(path), 'lenient'));
    return { folder: posix.dirname(path), manifest: isRecord(value) ? value : {} };
  });
}

/** The folders that a file is in, from its own up to `.`. */
function foldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/** The scopes that a file is in, the nearest first. */
export function scopesOf(tree: FileTree, path: string): Promise<Scope[]> {
  return above
    .getOrInsert(tree, new Map())
    .getOrInsertComputed(posix.dirname(path), () =>
      Promise.all(foldersAbove(path).flatMap((folder) => scopeAt(tree, folder) ?? [])),
    );
}
