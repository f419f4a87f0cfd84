import { defaultBrowserJsxSource } from '@cloche/protocol/plain';
import { SCRIPT } from './file-kinds.ts';
import type { Site } from './site.ts';

/** Whose JSX browser code means when its tsconfig does not say. The program's may be another's. */
export function browserJsxSource(site: Site): string {
  const texts = [...site.files.keys()]
    .filter((path) => SCRIPT.test(path) && !site.isPrivate(path))
    .map((path) => site.text(path));
  return defaultBrowserJsxSource(texts);
}
