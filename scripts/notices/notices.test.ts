import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundledNotices, formatNotices, thirdPartyNotices } from './notices.ts';

/** The notices of a build that bundled one package, which has these files. */
function noticesWith(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'cloche-notices-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = 'node_modules/outer/node_modules/@plants/fern';
  const manifest = JSON.stringify({ name: '@plants/fern', version: '1.0.0', license: 'MIT' });
  for (const [name, text] of Object.entries({ ...files, 'package.json': manifest })) {
    mkdirSync(dirname(join(root, folder, name)), { recursive: true });
    writeFileSync(join(root, folder, name), text);
  }
  const list = join(root, 'bundled.json');
  writeFileSync(list, JSON.stringify([`${folder}/lib/a.js`, `${folder}/b.css`]));
  return bundledNotices([list]);
}

test('a bundled package is listed once, with its licence and its notices', () => {
  expect(noticesWith({ 'LICENSE.md': 'terms', NOTICE: 'credit', 'license.js': 'code' })).toEqual([
    { title: '@plants/fern 1.0.0', texts: ['terms', 'credit'] },
  ]);
});

test('terms in a README count, but the mere name of a licence does not', () => {
  const terms = '\nCopyright\n\nPermission is hereby granted\n\nto all\n';
  expect(noticesWith({ 'README.md': `# Fern\n## License${terms}## Thanks` })[0].texts).toEqual([
    terms,
  ]);
  expect(() => noticesWith({ 'README.md': '## License\nMIT', NOTICE: 'credit' })).toThrow(
    /@plants\/fern 1\.0\.0 is bundled, but .* has no licence/,
  );
});

test('a shared text is printed once', () => {
  const text = formatNotices(['b', 'a'].map((title) => ({ title, texts: ['the terms'] })));
  expect(text).toMatch(/\na\n=+\n\nthe terms\n\n=+\nb\n=+\n\nSee the text above, under "a"\.\n$/);
});

test("the real builds' code, fonts, icons and engine all have notices", () => {
  const text = thirdPartyNotices(join(import.meta.dirname, '../..'));
  const titles = [...text.matchAll(/^={80}\n(\S+).*\n={80}$/gm)].map(([, name]) => name);
  expect(titles).toEqual(
    expect.arrayContaining([
      'react',
      'monaco-editor',
      'lucide-react',
      '@fontsource-variable/inter',
      'readable-stream',
      'web-streams-polyfill',
      'SpiderMonkey',
      '@bytecodealliance/jco',
      '@types/serviceworker',
    ]),
  );
  expect(text).toContain('Mozilla Public License Version 2.0');
});
