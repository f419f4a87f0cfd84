import { expect, test } from 'vitest';
import { MAX_LISTED, replace, search } from './matches.ts';

const PLAIN = { replacement: '', matchCase: false, wholeWord: false, regex: false };
const replaced = (text, query, only?) =>
  replace(new Map([['a', text]]), { ...PLAIN, ...query }, only).texts.get('a') ?? text;

test.each([
  ['a.b aXb A.B', 'a.b', '$1\\n', {}, '$1\\n aXb $1\\n'],
  ['Sage sage', 'sage', 'x', { matchCase: true }, 'Sage x'],
  ['caf café caf_ (caf)', 'caf', 'x', { wholeWord: true }, 'x café caf_ (x)'],
  ['f(a) ff(a)', 'f(', 'g(', { wholeWord: true }, 'g(a) ff(a)'],
  ['a b ab', 'a|b', 'x', { wholeWord: true, regex: true }, 'x x ab'],
  ['a-1', '(\\w)\\-(?<n>\\d)(z)?', '$2$<n>$10$3$&$$$9', { regex: true }, '11a0a-1$$9'],
  ['\uFEFFa\r\nb\nc', '^', '> ', { regex: true }, '\uFEFF> a\r\n> b\n> c'],
  ['a \r\nb\r\n', '[^a-z\\n]+$', '', { regex: true }, 'a\r\nb\r\n'],
  ['a\r\nb\r\n', 'a\\nb', 'b\\n\\ta', { regex: true }, 'b\r\n\ta\r\n'],
  ['🌱', '.', '[$0]', { regex: true }, '[🌱]'],
])('in %j, %s becomes %s', (text, pattern, replacement, options, expected) => {
  expect(replaced(text, { pattern, replacement, ...options })).toBe(expected);
});

test('a match has the place that the editor shows, and can be replaced alone', () => {
  const text = '\uFEFFab\r\n  ab ab\r\n';
  const { matches } = search(new Map([['a', text]]), { ...PLAIN, pattern: 'b' }).files[0];
  expect(matches).toMatchObject([
    { position: { line: 1, column: 2, end: { line: 1, column: 3 } } },
    { position: { line: 2, column: 4 }, before: 'a', text: 'b', after: ' ab' },
    { position: { line: 2, column: 7 } },
  ]);
  expect(replaced(text, { pattern: 'b' }, matches[1].position)).toBe('\uFEFFab\r\n  a ab\r\n');
});

test('matches past those that are listed are countOf and replaced', () => {
  const text = 'a'.repeat(MAX_LISTED + 1);
  const { count, files } = search(new Map([['a', text]]), { ...PLAIN, pattern: 'a' });
  expect([count, files[0].matches.length]).toEqual([MAX_LISTED + 1, MAX_LISTED]);
  expect(replaced(text, { pattern: 'a' })).toBe('');
});
