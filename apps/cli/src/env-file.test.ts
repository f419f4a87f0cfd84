import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEnvFile } from './env-file.ts';

const parse = (text: string) => parseEnvFile('.env', Buffer.from(text));

test('the usual spellings are understood', () => {
  const text = `# a comment\n\nexport A = 1 # one\nB=pass#word\nC='a \\n b'\nD="x\\ny \\"z\\""\nE="two\nlines" # ok\nF=\nG= # none\nH=C:\\new=1\nI=#fff`;
  expect(parse(text)).toEqual({
    A: '1',
    B: 'pass#word',
    C: 'a \\n b',
    D: 'x\ny "z"',
    E: 'two\nlines',
    F: '',
    G: '',
    H: 'C:\\new=1',
    I: '#fff',
  });
});

test('any value comes back whole, however the file was saved', async () => {
  const saves = {
    plain: (text) => Buffer.from(text),
    marked: (text) => Buffer.from(`\uFEFF${text}`),
    utf16: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    bigEndian: (text) => Buffer.from(text, 'utf16le').swap16(),
  };
  const value = fc.string({
    unit: fc.constantFrom('a', 'é', '😀', ' ', '#', '=', '"', "'", '\\', 'n', '\n'),
  });
  await fc.assert(
    fc.property(
      fc.dictionary(fc.stringMatching(/^X_[A-Z]{1,5}$/), value),
      fc.constantFrom(...Object.values(saves)),
      fc.constantFrom('\n', '\r\n', '\r'),
      (env, save, end) => {
        const lines = Object.entries(env).map(
          ([name, text]) => `${name}="${text.replace(/["\\]/g, '\\$&')}"\n`,
        );
        expect(parseEnvFile('.env', save(lines.join('').replaceAll('\n', end)))).toEqual({
          ...env,
        });
      },
    ),
  );
});

test.each([
  ['A=1\nhunter2', '.env:2: This line is not NAME=value'],
  ['A="hunter2\nB=2', '.env:1: This quote is never closed'],
  ['\nA="a"hunter2', '.env:2: There is more behind the closing quote'],
  ['KV=hunter2', '.env:1: env cannot have KV: the name is taken'],
  [
    Buffer.from('A=1\nB=\xe9t\xe9', 'latin1'),
    '.env:2: A character is not valid UTF-8, so no line is read. Save the file as UTF-8.',
  ],
])('a mistake has its line and no value: %#', (text, message) => {
  expect(() => parse(text)).toThrow(expect.objectContaining({ message }));
});
