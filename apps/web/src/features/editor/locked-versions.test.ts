import { expect, test } from 'vitest';
import { lockedVersions } from './locked-versions.ts';

const PNPM = `lockfileVersion: '9.0'

importers:

  .:
    dependencies:
      '@scope/a':
        specifier: ^1
        version: 1.2.3(b@2.0.0)
      b:
        specifier: npm:c@2
        version: c@2.0.0
      own:
        specifier: workspace:*
        version: link:libs/own

  libs/own:
    dependencies:
      b:
        specifier: ^9
        version: 9.0.0
`;
const packages = {
  'node_modules/@scope/a': { version: '1.2.3' },
  'node_modules/b': { name: 'c', version: '2.0.0' },
};
const dependencies = { '@scope/a': { version: '1.2.3' }, b: { version: 'npm:c@2.0.0' } };

test.each([
  ['pnpm-lock.yaml', PNPM],
  ['pnpm-lock.yaml', PNPM.replaceAll('\n', '\r\n')],
  ['package-lock.json', `\uFEFF${JSON.stringify({ packages })}`],
  ['npm-shrinkwrap.json', JSON.stringify({ dependencies })],
])('%s gives the versions of the project itself (%#)', (path, text) => {
  expect(Object.fromEntries(lockedVersions({ [path]: text }))).toEqual({
    '@scope/a': '1.2.3',
    b: '2.0.0',
  });
});

test('a broken lock file gives none', () => {
  expect(lockedVersions({ 'package-lock.json': '{ "half' }).size).toBe(0);
});
