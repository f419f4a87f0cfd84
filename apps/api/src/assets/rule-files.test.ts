import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitPath } from './patterns.ts';
import { findRedirect, withRuleHeaders } from './rule-files.ts';

test('a pattern captures what the same regular expression would, for every short path', () => {
  const patterns = [
    '/a',
    '/*',
    '/a*a',
    '/:x',
    '/a:x.',
    '/:x/:y',
    '/:x/a/*',
    '/:x./*.',
    '/a/*/',
    '/*/:x',
    '/a*./:y',
  ];
  let paths = ['/'];
  for (let length = 0; length < 6; length++)
    paths = ['/', ...paths.flatMap((path) => ['a', '.', '/'].map((char) => path + char))];
  const urls = paths.map((path) => new URL(`http://host${path}`));
  for (const from of patterns) {
    const source = from
      .replaceAll('.', '\\.')
      .replace('*', '(?<splat>.*)')
      .replace(/:(\w)/g, '(?<$1>[^/]+)');
    const rules = [{ from, to: '/?:x,:y,:splat', status: 302 }];
    const expected = urls.map(({ pathname }) => {
      const found = new RegExp(`^${source}$`).exec(pathname);
      const { x = ':x', y = ':y', splat = ':splat' } = found?.groups ?? {};
      return found ? `?${x},${y},${splat}` : undefined;
    });
    expect(
      urls.map((url) => findRedirect(rules, [splitPath(url.pathname)], url)?.target.search),
      from,
    ).toEqual(expected);
  }
});

test("a visitor's text stays in its own part of a location or a header", async () => {
  const pieces = [
    '/',
    '\\',
    '.',
    '..',
    '%2e',
    '%2F',
    '%5C',
    '%0D%0A',
    '%',
    '@',
    ':',
    '&',
    ';',
    '=',
    '%23',
    '%3F',
    "'",
    'é',
    'a',
    'other.test',
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((all) => all.join(''));
  let redirects = 0;
  const property = fc.property(text, text, (path, value) => {
    const url = new URL(`http://host/go${path}?v=${encodeURIComponent(value)}`);
    const subject = [splitPath(url.pathname)];
    const follow = (to: string) =>
      findRedirect([{ from: '/go*', query: [['v', ':v']], to, status: 301 }], subject, url)?.target;
    for (const to of ['/:splat', '/:v', '/:v/:splat'])
      expect(follow(to)?.host ?? 'host').toBe('host');
    expect(follow('/in/:splat/:v')?.pathname ?? '/in/').toMatch(/^\/in\//);
    expect(follow('https://:v.example.com/:splat')?.host ?? '.example.com').toMatch(
      /^[^.]*\.example\.com$/,
    );
    const search = follow('/to?a=:splat&b=:v')?.searchParams;
    if (!search) return;
    redirects++;
    expect([[...search.keys()], search.get('b')]).toEqual([['a', 'b'], value]);
    const [[, header]] = withRuleHeaders(
      [{ path: '/*', set: [['x', ':splat']], unset: [] }],
      subject,
      [],
    );
    expect(header).toMatch(/^[\w/%.~-]*$/);
  });
  await fc.assert(property, { numRuns: 500 });
  expect(redirects).toBeGreaterThan(300);
});
