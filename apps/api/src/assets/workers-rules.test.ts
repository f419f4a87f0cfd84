import { expect, test } from 'vitest';
import { findRedirect } from './workers-rules.ts';

test('a pattern captures what the same regular expression would, for every short path', () => {
  const patterns = ['/a', '/*', '/a*a', '/:x', '/a:x.', '/:x/:y', '/:x/a/*', '/:x./*.', '/a/*/'];
  let paths = ['/'];
  for (let length = 0; length < 6; length++)
    paths = ['/', ...paths.flatMap((path) => ['a', '.', '/'].map((char) => path + char))];
  const urls = paths.map((path) => new URL(`http://host${path}`));
  for (const from of patterns) {
    const source = from
      .replaceAll('.', '\\.')
      .replace('*', '(?<splat>.*)')
      .replace(/:(\w)/g, '(?<$1>[^/]+)');
    const rules = { redirects: [{ from, to: '/?:x,:y,:splat', status: 302 }] };
    const expected = urls.map(({ pathname }) => {
      const found = new RegExp(`^${source}$`).exec(pathname);
      const { x = ':x', y = ':y', splat = ':splat' } = found?.groups ?? {};
      return found ? `?${x},${y},${splat}` : undefined;
    });
    expect(
      urls.map((url) => findRedirect(rules, url)?.target.search),
      from,
    ).toEqual(expected);
  }
});
