// How the page tells the checker's worker what Deno's kinds of import mean: as a file among the
// declarations. A changed one gets a new name, because new roots make TypeScript resolve afresh.
import type { TypeFiles } from '@cloche/protocol/plain';

/** By file, then by specifier. */
export type Redirects = Record<string, Record<string, string>>;

export const REDIRECTS_FOLDER = 'node_modules/.redirects/';

let latest = { text: '{}', count: 0, set: { files: {} } as TypeFiles };

/** The same object for as long as the redirects are the same. */
export function redirectsFile(redirects: Redirects): TypeFiles {
  const text = JSON.stringify(redirects);
  if (text !== latest.text) {
    const count = latest.count + 1;
    const files = text === '{}' ? {} : { [`${REDIRECTS_FOLDER}${count}/package.json`]: text };
    latest = { text, count, set: { files } };
  }
  return latest.set;
}
