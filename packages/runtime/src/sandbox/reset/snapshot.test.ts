import { writeFileSync } from 'node:fs';
import { release } from 'node:os';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PAGE_BYTES } from '../wasm/module.ts';
import { MemoryReset } from './memory-reset.ts';
import { chooseResetPath, linuxOfThisThread } from './reset-path.ts';
import { unchanged } from './snapshot.ts';

const bytes = Buffer.alloc(2 * PAGE_BYTES, 'engine');
const chosen = chooseResetPath();

test('the probe chooses dirty pages on Linux 6.7 and later, and otherwise says why not', () => {
  const recent =
    process.platform === 'linux' && release().localeCompare('6.7', 'en', { numeric: true }) >= 0;
  expect(chosen).toEqual(
    recent ? { path: 'dirty-pages' } : { path: 'whole-copy', reason: expect.any(String) },
  );
  expect(chooseResetPath('whole-copy').path).toBe('whole-copy');
});

describe.each([...new Set([chosen.path, 'whole-copy'])])('%s', (path) => {
  const image =
    path === 'whole-copy'
      ? { bytes }
      : linuxOfThisThread().createImage(bytes.length, (file) => writeFileSync(file, bytes));
  function open(pages: number) {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const reset = new MemoryReset(memory, image);
    memory.grow(pages - 2);
    return reset;
  }
  const writes = (pages: number) =>
    fc.array(fc.tuple(fc.nat(pages * PAGE_BYTES - 1), fc.nat(9000), fc.nat(255)));
  function scribble({ view }, list) {
    for (const [at, length, value] of list) view.subarray(at, at + length).fill(value);
  }

  test('a restored memory equals its snapshot, and is zero beyond it', async () => {
    const used = open(6);
    await fc.assert(
      fc.property(writes(4), writes(6), (program, request) => {
        const loaded = open(4);
        scribble(loaded, program);
        scribble(used, request);
        used.restore(loaded.capture(4 * PAGE_BYTES));
        expect(used.view.equals(Buffer.concat([loaded.view], used.view.length))).toBe(true);
      }),
    );
  });

  test.each([
    { changes: 100, apart: 600, most: 100 * 32 },
    { changes: 2000, apart: 100, most: 2000 * 100 },
  ])('$changes scattered bytes make a small snapshot of few ranges', ({ changes, apart, most }) => {
    const [loaded, used] = [open(6), open(6)];
    loaded.restore(unchanged(bytes.length));
    for (let index = 0; index < changes; index++) loaded.view[100_001 + index * apart] = 0xee;
    const snapshot = loaded.capture(6 * PAGE_BYTES);
    expect(snapshot.changes.length).toBeLessThanOrEqual(most);
    expect(snapshot.ranges.length / 2).toBeLessThanOrEqual(512);
    used.view.fill(1);
    used.restore(snapshot);
    expect(used.view.equals(loaded.view)).toBe(true);
  });

  test('thousands of scattered pages are all put back, however often', () => {
    const reset = open(256);
    const expected = Buffer.concat([bytes], reset.view.length);
    for (let round = 0; round < 70; round++) {
      for (let at = round; at < expected.length; at += 8192) reset.view[at] = 0xee;
      reset.restore(unchanged(bytes.length));
      expect(reset.view.equals(expected)).toBe(true);
    }
  });
});
