import { DEFAULT_LIMITS } from '@cloche/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_OLD_VERSIONS, OLD_VERSION_PROJECTS, planDrops } from './versions.ts';

const limits = { ...DEFAULT_LIMITS, PROJECT_BYTES: 40 };
const sizes = fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { maxLength: 4 });
const version = fc.record({ keptUntil: fc.nat(9), codeBytes: fc.nat(5), sizes });

test('old versions stay within their bounds, and exactly the files that none needs are dropped', async () => {
  await fc.assert(
    fc.asyncProperty(
      sizes,
      fc.array(version, { maxLength: 40, size: 'max' }),
      async (own, given) => {
        const current = own.map((size) => ({ path: String(size), size, hash: '' }));
        const old = given.map((each, n) => ({
          ...each,
          version: n + 1,
          files: each.sizes.map((size) => [String(size), size]),
        }));
        const drops = planDrops(current, old, 1, limits);
        const kept = old.filter((each) => !drops.versions.includes(each.version));
        const extra = (list) =>
          new Set(list.flatMap((each) => each.sizes)).difference(new Set(own));
        expect(new Set(drops.files.map(([, size]) => size))).toEqual(
          extra(old).difference(extra(kept)),
        );
        expect(kept.filter(({ keptUntil }) => keptUntil <= 1)).toEqual([]);
        expect(kept.length).toBeLessThanOrEqual(MAX_OLD_VERSIONS);
        const bytes = [...extra(kept), ...kept.map(({ codeBytes }) => codeBytes)];
        if (kept.length > 1)
          expect(bytes.reduce((a, b) => a + b)).toBeLessThanOrEqual(OLD_VERSION_PROJECTS * 40);
        if (old.at(-1)?.keptUntil > 1) expect(kept).toContain(old.at(-1));
      },
    ),
    { seed: 1 },
  );
});
