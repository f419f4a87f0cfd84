import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import zlib from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeResponse } from './decode-body.ts';

const ENCODERS = {
  gzip: zlib.gzipSync,
  deflate: zlib.deflateSync,
  br: zlib.brotliCompressSync,
  zstd: zlib.zstdCompressSync,
};

function decode(coding: string, body: Readable, free = Infinity) {
  const memory = { reserved: 0 };
  function reserve(bytes) {
    if (bytes > free) return undefined;
    memory.reserved += bytes;
    return () => (memory.reserved -= bytes);
  }
  const response = { status: 200, statusText: '', headers: [['content-encoding', coding]], body };
  return { body: decodeResponse(response, reserve).body as Readable, memory };
}

test('any codings are undone, however the bytes are cut into chunks', async () => {
  const codings = fc.array(fc.constantFrom(...Object.keys(ENCODERS)), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(
      codings,
      fc.string(),
      fc.nat(20_000),
      fc.integer({ min: 1, max: 40 }),
      async (names, word, times, size) => {
        const plain = Buffer.from(word.repeat(times));
        const coded = names.reduce((bytes, name) => ENCODERS[name](bytes), plain);
        const chunks = Array.from({ length: Math.ceil(coded.length / size) }, (_, at) =>
          coded.subarray(at * size, (at + 1) * size),
        );
        const { body, memory } = decode(names.join(', '), Readable.from(chunks));
        expect((await buffer(body)).equals(plain)).toBe(true);
        await expect.poll(() => memory.reserved, { interval: 1 }).toBe(0);
      },
    ),
    { numRuns: 40 },
  );
});

describe.each(['gzip', 'deflate', 'br', 'zstd', 'br, zstd'])('%s', (coding) => {
  const coded = coding
    .split(', ')
    .reduce((bytes, name) => ENCODERS[name](bytes), Buffer.from('plum'));

  test.each([0, 2])(
    'a read that waits after %i bytes ends when the body is destroyed',
    async (sent) => {
      const source = new PassThrough();
      const { body, memory } = decode(coding, source);
      source.write(coded.subarray(0, sent));
      body.resume();
      await new Promise(setImmediate);
      await once(body.destroy(), 'close');
      expect([source.destroyed, memory.reserved]).toEqual([true, 0]);
    },
  );

  test('a source that fails, fails the body', async () => {
    const source = new PassThrough();
    const { body, memory } = decode(coding, source);
    source.write(coded.subarray(0, 2));
    setImmediate(() => source.destroy(new Error('reset')));
    await expect(buffer(body)).rejects.toThrow('reset');
    expect(memory.reserved).toBe(0);
  });
});

test('an empty body is empty, and one that has no memory for its window says so', async () => {
  expect(await buffer(decode('br', Readable.from([]), 0).body)).toHaveLength(0);
  await expect(buffer(decode('br', Readable.from([ENCODERS.br('a')]), 0).body)).rejects.toThrow(
    'no memory free',
  );
});
