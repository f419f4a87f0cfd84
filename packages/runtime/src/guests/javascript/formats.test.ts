import { expect, test } from 'vitest';
import { FORMATS, toStored } from './formats.ts';

test.each([
  ['script/1', undefined],
  ['script/2', Buffer.of(0, 255, 7)],
])('%s is read back as it was stored', (format, files) => {
  const artifact = { kind: 'javascript', code: '"é"', sourceMap: '{}', files };
  const stored = toStored(artifact);
  expect(stored.format).toBe(format);
  expect(FORMATS[format](stored)).toEqual(artifact);
});
