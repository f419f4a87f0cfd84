import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../packages/protocol/src/limits.ts';

const ROOT = join(import.meta.dirname, '../..');
const PAGES = globSync(['*.md', 'docs/**/*.md'], { cwd: ROOT });

const prose = (path: string) => readFileSync(path, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

/** The anchors that GitHub gives to a page's headings. */
function anchors(path: string) {
  return [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('every relative link in %s leads to a file and a heading', (page) => {
  const path = join(ROOT, page);
  const text = prose(path).replace(/`[^`\n]*`/g, '');
  const links = [...text.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(path), decodeURI(file)) : path;
    return !existsSync(target) || (anchor !== undefined && !anchors(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the page of limits has every settable limit, with its default', () => {
  const units = { KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };
  const rows = prose(join(ROOT, 'docs/limits.md')).matchAll(
    /^\| `([A-Z_]+)` +\| ([\d,]+)(?: ([KMG]iB))? +\|/gm,
  );
  const documented = [...rows].map(([, name, number, unit]) => [
    name,
    Number(number.replaceAll(',', '')) * (units[unit] ?? 1),
  ]);
  expect(Object.fromEntries(documented)).toEqual(DEFAULT_LIMITS);
});
