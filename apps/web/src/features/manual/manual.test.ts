import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EDITOR } from '../../../../../scripts/steps.ts';
import { PAGES, pictureOf, placeOf } from './pages.ts';
import { search, wordsOf } from './search.ts';
import { sectionsOf } from './sections.ts';

const cwd = join(import.meta.dirname, '../../../../..');
const find = (pattern) => globSync(pattern, { cwd }).map((path) => path.replaceAll('\\', '/'));

function exists(place: string) {
  const [name, anchor] = place.split('#');
  const page = PAGES.find((each) => each.name === name);
  return page?.sections.some((section) => anchor === undefined || section.anchor === anchor);
}

test("it has every page, and the editor's build depends on them and their pictures", () => {
  const paths = PAGES.map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(find('docs/**/*.md')));
  expect(find(EDITOR.inputs)).toEqual(expect.arrayContaining([...paths, ...find('docs/**/*.png')]));
});

test('every picture, and every link to a page, leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    [...page.markdown.replace(/```[^]*?```|`.*?`/g, '').matchAll(/\]\((?![a-z]+:)([^)\s]+)/g)]
      .map(([, link]) => link)
      .filter((link) =>
        /\.md|^#/.test(link)
          ? !exists(placeOf(page, link) ?? '')
          : /\.(png|jpe?g|gif|svg|webp)$/.test(link) && !pictureOf(page, link),
      ),
  );
  expect(broken).toEqual([]);
});

test('every place that the editor opens exists', () => {
  const places = find('apps/web/src/**/*.{ts,tsx}').flatMap((path) =>
    [...readFileSync(join(cwd, path), 'utf8').matchAll(/(?:openManual\('|place=")([^'"]+)/g)]
      .filter(() => !path.endsWith('.test.ts'))
      .map(([, place]) => place),
  );
  expect(places.length).toBeGreaterThan(0);
  expect(places.filter((place) => !exists(place))).toEqual([]);
});

test('headings get the anchors that GitHub gives, and a comment in code is no heading', () => {
  const sections = sectionsOf('# A `b.c`\r\n```sh\r\n# no\r\n```\r\n## Use\r\n[x](y)\r\n## Use');
  expect(sections.map(({ anchor, text }) => [anchor, text])).toEqual([
    ['a-bc', '# no '],
    ['use', 'x '],
    ['use-1', ''],
  ]);
});

test('a search needs every word, in any case, and puts headings first', () => {
  const sections = sectionsOf('# T\nfern (moss\n## Moss\nfern\n## Other\nmoss');
  const found = (query) =>
    search([{ title: 'T', sections }], wordsOf(query)).map(({ section }) => section.heading);
  expect([found('MOSS  fern'), found('(moss'), found('.*')]).toEqual([['Moss', 'T'], ['T'], []]);
});
