import { expect, test } from 'vitest';
import { excerpt } from './excerpt.ts';

const place = { file: 'a', line: 1, column: 2, message: '' };

test('a line of text is shown with its caret, and a binary file not at all', () => {
  expect(excerpt(Buffer.from('\tab\r\n', 'utf16le'), place)).toBe('  1 | \tab\n    | \t^');
  expect(excerpt(Buffer.from('\0asm\x01\0\0\0'), place)).toBeUndefined();
});
