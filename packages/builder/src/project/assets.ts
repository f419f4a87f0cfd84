import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import type { Files } from './files.ts';

/** Each path that is served, with a file of the project or with what was built. */
export type NamedAssets = [path: string, file: string | Uint8Array][];

/** Those that a build names, or else the folder `assets/`. */
export function namedAssets(files: Files, named?: NamedAssets): NamedAssets {
  const usual = [...files.keys()].filter((file) => file.startsWith(ASSETS_FOLDER));
  return named ?? usual.map((file) => [file.slice(ASSETS_FOLDER.length), file]);
}
