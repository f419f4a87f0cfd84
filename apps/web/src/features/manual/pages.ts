// The manual is bundled with the editor. EDITOR in scripts/steps.ts lists these files too.
import { type Section, sectionsOf } from './sections.ts';

const ROOT = '../../../../../';
const SOURCES = import.meta.glob<string>(
  ['../../../../../docs/**/*.md', '../../../../../{README,CONTRIBUTING,SECURITY}.md'],
  { query: '?raw', import: 'default', eager: true },
);
const PICTURES = import.meta.glob<string>('../../../../../docs/**/*.{png,jpg,svg,webp}', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** The list has the order of the README's table. Each of these pages begins a part of it. */
const PARTS: Record<string, string> = {
  README: 'Start',
  'guest-api': 'Writing programs',
  'command-line': 'Outside the editor',
  'self-hosting': 'Running a server',
  performance: 'Inside Cloche',
};

export interface Page {
  /** Such as `languages/c`. */
  name: string;
  /** From the repository's root. */
  path: string;
  title: string;
  /** The heading above it in the list, if it begins a part. */
  part?: string;
  markdown: string;
  sections: Section[];
}

function toPage([source, markdown]: [string, string]): Page {
  const path = source.slice(ROOT.length);
  const name = path.replace(/^docs\/|\.md$/g, '');
  const sections = sectionsOf(markdown);
  return { name, path, title: sections[0]?.heading ?? name, part: PARTS[name], markdown, sections };
}

function rankOf({ name, path }: Page): number {
  const at = SOURCES[`${ROOT}README.md`]?.lastIndexOf(`](${path})`) ?? -1;
  if (at >= 0) return at;
  return name === 'README' ? 0 : Number.MAX_SAFE_INTEGER;
}

export const PAGES = Object.entries(SOURCES)
  .map(toPage)
  .sort((a, b) => rankOf(a) - rankOf(b));

function resolve(from: Page, link: string): { path: string; hash: string } {
  const { pathname, hash } = new URL(link, `file:///${from.path}`);
  return { path: decodeURI(pathname.slice(1)), hash };
}

/** The place that a relative link leads to. One to a source file has none. */
export function placeOf(from: Page, link: string): string | undefined {
  const { path, hash } = resolve(from, link);
  const page = PAGES.find((each) => each.path === path);
  return page && page.name + hash;
}

export function pictureOf(from: Page, link: string): string | undefined {
  return PICTURES[ROOT + resolve(from, link).path];
}
