// How the page tells the checker's worker what is in no file of the project: as JSON among the
// declarations. A changed note gets a new name, because new roots make TypeScript resolve afresh.
import type { TypeFiles } from '@cloche/protocol/plain';

export interface Notes {
  /** What Deno's kinds of import mean: by file, then by specifier. */
  redirects: Record<string, Record<string, string>>;
  /** The scripts that run in the browser, with their compiler options. */
  browser?: { scripts: string[]; options: object };
  /** The browser's other scripts, which no build touches. */
  served: string[];
  /** The packages and the scripts whose exports are offered on both sides. */
  packages: string[];
  neutral: string[];
  /** The folders under `@types` that came with packages that nothing imports. */
  spareTypes: string[];
}

export const NO_NOTES: Notes = {
  redirects: {},
  served: [],
  packages: [],
  neutral: [],
  spareTypes: [],
};

export const NOTES_FOLDER = 'node_modules/.notes/';

let latest = { text: '', count: 0, set: { files: {} } as TypeFiles };

/** The same object for as long as the notes are the same. */
export function notesFile(notes: Notes): TypeFiles {
  const text = JSON.stringify(notes);
  if (text !== latest.text) {
    const count = latest.count + 1;
    latest = { text, count, set: { files: { [`${NOTES_FOLDER}${count}/package.json`]: text } } };
  }
  return latest.set;
}
