// AssemblyScript is checked as TypeScript, with its own standard library in place of JavaScript's.
import { type Project, type TypeFiles, findModuleEntry } from '@cloche/protocol/plain';
import { joinPath, parentOf } from '../../../lib/paths.ts';

export const API_FILE = 'http_guest.ts';
export const ASSEMBLYSCRIPT_OPTIONS = {
  noLib: true,
  lib: undefined,
  experimentalDecorators: true,
  strictPropertyInitialization: false,
};
/** TypeScript has no decorators on functions and variables. */
export const MISPLACED_DECORATOR = 1206;

/** The entry's folder. What is outside it, such as Terrarium's build.ts, is not compiled. */
export function sourceFolder({ files }: Project): string {
  return parentOf(findModuleEntry(Object.keys(files), 'assemblyscript') ?? '');
}

/** Puts the API where the build does. */
export function placeDeclarations({ files }: TypeFiles, folder: string): TypeFiles {
  const place = (name: string): string =>
    name === API_FILE ? joinPath(folder, name) : `node_modules/@types/assemblyscript/${name}`;
  return {
    files: Object.fromEntries(Object.entries(files).map(([name, text]) => [place(name), text])),
  };
}
