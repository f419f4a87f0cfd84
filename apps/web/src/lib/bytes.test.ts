import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toBase64, toBytes, toHex, toText } from './bytes.ts';

test('bytes come back from hex, base64 and text unchanged', async () => {
  await fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const base64 = { base64: toBase64(bytes) };
      expect([fromHex(toHex(bytes)), toBytes(base64), toBytes(toText(bytes) ?? base64)]).toEqual([
        bytes,
        bytes,
        bytes,
      ]);
    }),
  );
  expect(() => fromHex('0g')).toThrow('“g”');
  expect(() => fromHex('012')).toThrow('two hex digits');
});
