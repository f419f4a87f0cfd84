import { expect, test } from 'vitest';
import { readNdjson } from './ndjson.ts';

test('lines and characters cut at every byte are put together again', async () => {
  const bytes = new TextEncoder().encode('{"a":"é🌱"}\n\n{"b":2}');
  const body = ReadableStream.from(Array.from(bytes, (byte) => Uint8Array.of(byte)));
  expect(await Array.fromAsync(readNdjson(body))).toEqual([{ a: 'é🌱' }, { b: 2 }]);
});
