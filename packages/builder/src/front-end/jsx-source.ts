import { SCRIPT } from './file-kinds.ts';
import type { Site } from './site.ts';

/** Each library, with the import that puts its elements on a page. */
const RENDERERS: [library: string, pattern: RegExp][] = [
  ['react', /['"]react-dom(\/client)?['"]/],
  ['preact', /['"]preact['"]/],
  ['hono/jsx/dom', /['"]hono\/jsx\/dom\b/],
  ['solid-js', /['"](solid-js|@solidjs)\/web['"]/],
  ['vue', /['"]vue['"]/],
];

/** Whose JSX browser code means when its tsconfig does not say. The program's may be another's. */
export function browserJsxSource(site: Site): string {
  const texts = [...site.files.keys()]
    .filter((path) => SCRIPT.test(path) && !site.isPrivate(path))
    .map((path) => site.text(path));
  const isUsed = ([, pattern]: [string, RegExp]): boolean =>
    texts.some((text) => pattern.test(text));
  return RENDERERS.find(isUsed)?.[0] ?? 'react';
}
