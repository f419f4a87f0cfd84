import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { deflateSync, gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Unwrap } from './unwrap.ts';
import { GZIP, ZLIB } from './wrappers.ts';

function unwrap(wrapper, bytes: Buffer, size = bytes.length) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  return buffer(Readable.from(chunks).pipe(new Unwrap(wrapper)));
}

const plains = fc
  .tuple(fc.uint8Array(), fc.nat(9000))
  .map(([part, times]) => Buffer.concat(Array(times).fill(part)));
const sizes = fc.integer({ min: 1, max: 50 });

describe.each([
  ['gzip', GZIP, gzipSync, 8],
  ['zlib', ZLIB, deflateSync, 4],
])('%s', (_, wrapper, encode, trailerBytes) => {
  test('data is whole with all, part or none of its trailer, and fails if any more is missing', () =>
    fc.assert(
      fc.asyncProperty(plains, fc.nat(20), sizes, async (plain, missing, size) => {
        const coded = encode(plain);
        const decoded = unwrap(
          wrapper,
          coded.subarray(0, Math.max(1, coded.length - missing)),
          size,
        );
        if (missing <= trailerBytes) expect((await decoded).equals(plain)).toBe(true);
        else await expect(decoded).rejects.toThrow('unexpected end of file');
      }),
      { numRuns: 100 },
    ));

  test('a wrong byte anywhere in the trailer fails, and padding behind it does not', async () => {
    const plain = Buffer.alloc(100_000, 0xff);
    for (let back = 1; back <= trailerBytes; back++) {
      const coded = encode(plain);
      coded[coded.length - back] ^= 1;
      await expect(unwrap(wrapper, coded)).rejects.toThrow('incorrect data check');
    }
    expect(
      (await unwrap(wrapper, Buffer.concat([encode(plain), Buffer.alloc(9)]))).equals(plain),
    ).toBe(true);
  });

  test('any bytes end in a result or an error', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(12),
        fc.uint8Array({ minLength: 1 }),
        sizes,
        async (kept, noise, size) => {
          const bytes = Buffer.concat([encode('start').subarray(0, kept), noise]);
          expect(await unwrap(wrapper, bytes, size).catch((error) => error)).toSatisfy(
            (end) => end instanceof Error || end instanceof Buffer,
          );
        },
      ),
      { numRuns: 100 },
    ));
});

test.each([1, 7, 1000])(
  'gzip may have several members, and optional fields, in chunks of %i',
  async (size) => {
    const member = gzipSync('two');
    const fields = Buffer.from('\x02\x00abname.txt\x00a comment\x00', 'latin1');
    const named = Buffer.concat([member.subarray(0, 10), fields, member.subarray(10)]);
    named[3] = 4 | 8 | 16;
    expect(String(await unwrap(GZIP, Buffer.concat([gzipSync('one '), named]), size))).toBe(
      'one two',
    );
  },
);

test('it decodes no further than its reader asks', async () => {
  const stream = new Unwrap(GZIP).end(gzipSync(Buffer.alloc(20e6)));
  let [total, mostHeld] = [0, 0];
  for await (const chunk of stream) {
    total += chunk.length;
    if (total < 500_000) await new Promise((resolve) => setTimeout(resolve, 2));
    mostHeld = Math.max(mostHeld, stream.readableLength);
  }
  expect([total, mostHeld < 256 * 1024]).toEqual([20e6, true]);
});
