// The checker knows a file by a URL. A built-in library has a plain name, such as `lib.dom.d.ts`.
import { libFileMap } from 'monaco-editor/languages/features/typescript/ts.worker';

export const ROOT = 'file:///';

/** Monaco escapes more than an import does, which would make two files of `[id].ts`. */
export function nameFromUri(uri: string): string {
  const path = decodeURIComponent(uri.slice(ROOT.length));
  return Object.hasOwn(libFileMap, path) ? path : nameFromPath(path);
}

export function nameFromPath(path: string): string {
  return ROOT + path.replace(/[#?]/g, encodeURIComponent);
}

export function pathOf(name: string): string {
  return name.slice(ROOT.length).replace(/%23|%3F/g, decodeURIComponent);
}

/** Where a file is below node_modules, if it is. */
export function packagePathOf(name: string): string | undefined {
  return /^file:\/\/\/node_modules\/(.*)/.exec(name)?.[1];
}

export function isProjectFile(name: string): boolean {
  return name.startsWith(ROOT) && packagePathOf(name) === undefined;
}
