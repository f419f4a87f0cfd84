import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { unpackPackage } from './compute-package.ts';
import { ClocheError } from './errors.ts';
import { DEFAULT_LIMITS } from './limits.ts';

function tarEntry(name: string, content: string, type = '0') {
  const entry = Buffer.alloc(1024);
  entry.write(name);
  entry.write(content.length.toString(8).padStart(11, '0'), 124);
  entry.write(type, 156);
  entry.write(content, 512);
  return entry;
}

const TAR = Buffer.concat([
  tarEntry('././@LongLink', 'top/bin/main.wasm\0', 'L'),
  tarEntry('top/bin/ma', 'module'),
  tarEntry('top/link', '-', '2'),
  tarEntry('top/.env', 'A=1'),
  tarEntry('top\\fastly.toml', 'name'),
]);

test('a package gives its files, without the top folder, links and secrets', async () => {
  const entries = await unpackPackage(TAR, DEFAULT_LIMITS);
  expect(entries.map(String)).toEqual(['bin/main.wasm,module', 'fastly.toml,name']);
  await expect(unpackPackage(TAR, { ...DEFAULT_LIMITS, PROJECT_FILES: 1 })).rejects.toThrow(
    'PROJECT_FILES',
  );
});

test('a damaged package is refused, or still has its module', async () => {
  const place = fc.tuple(fc.nat(4), fc.oneof(fc.nat(20), fc.integer({ min: 124, max: 156 })));
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(changes, fc.nat(2 * TAR.length), async (bytes, length) => {
      const tar = Buffer.from(TAR.subarray(0, length));
      for (const [[entry, at], byte] of bytes) tar[entry * 1024 + at] = byte;
      const result = await unpackPackage(tar, DEFAULT_LIMITS).catch((error) => error);
      expect(result instanceof ClocheError || new Map(result).has('bin/main.wasm')).toBe(true);
    }),
    { seed: 1 },
  );
});
