import { expect, test } from 'vitest';
import { tokenize } from './tokens.ts';

const textOf = (lines) => lines.map((line) => line.map(({ text }) => text).join(''));

test('a token that spans lines is cut at each kind of line end', () => {
  const lines = tokenize('/* <b>\r\n*/ let a\r\r1', 'ts');
  expect(textOf(lines)).toEqual(['/* <b>', '*/ let a', '', '1']);
  expect(lines[1].slice(0, 3).map(({ scope }) => scope)).toEqual([
    'hljs-comment',
    undefined,
    'hljs-keyword',
  ]);
});

test.each(['constructor', '__proto__', ''])('the language "%s" gives plain text', (language) => {
  expect(tokenize('let a', language)).toEqual([[{ text: 'let a' }]]);
});

test('minified code is left plain', () => {
  const text = 'let a;'.repeat(200);
  expect(tokenize(text, 'js')).toEqual([[{ text }]]);
});
