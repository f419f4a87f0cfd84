import { expect, test } from 'vitest';
import { mergeChange } from './text-edits.ts';

test.each([
  ['around it', 'a\nX\nb', 'a\nY\nb', 'top\na\nX\nb\nend', 'top\na\nY\nb\nend'],
  ['between equal lines', 'X\na\nX', 'Y\na\nY', '1\nX\n2\nX\n3', '1\nY\n2\nY\n3'],
  ['above new lines', 'a\nb\nX\nc', 'a\nb\nY\nZ\nc', '1\n2\nb\nX\nc', '1\n2\nb\nY\nZ\nc'],
  ['below lost lines', 'X\r\nY\r\na\r\nb', 'Z\r\na\r\nb', 'X\r\nY\r\na\r\nc', 'Z\r\na\r\nc'],
  ['on the same line', 'a\nX\nb', 'a\nY\nb', 'a\nX!\nb', undefined],
])('a change meets later edits %s', (_, from, to, current, merged) => {
  expect(mergeChange(from, to, current)).toBe(merged);
});
