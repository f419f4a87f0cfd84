import { REJECTIONS_MARK } from '@cloche/runtime/abi/bounds';
import { SECTION, WasmModule, u32 } from '@cloche/runtime/wasm';
import { describe, expect, test } from 'vitest';
import { allowEagerParse } from './allow-eager-parse.ts';
import { linkRejections } from './link-rejections.ts';
import { skipSettleSites } from './skip-settle-sites.ts';
import { tuneCollector } from './tune-collector.ts';

const MiB = 1024 * 1024;

/** A module with one function for each run of instructions, which is in hexadecimal. */
function moduleOf(...functions) {
  const module = new WasmModule();
  for (const hex of functions) {
    const body = Buffer.from(`01037f${hex}0b`, 'hex');
    module.append(SECTION.code, [...u32(body.length), ...body]);
  }
  return module;
}

const codeOf = (module) => module.read(SECTION.code).bytes.toHex();

describe('allow-eager-parse', () => {
  const REST = '4101460440200741043a00120b';
  const place = (address = '9c8b9201') => `41${address}2d0000${REST}`;
  const places = (count) => Array.from({ length: count }, () => place());

  test('makes each test read a new global', () => {
    const module = moduleOf(...places(10));
    allowEagerParse(module);
    expect(codeOf(module)).toBe(codeOf(moduleOf(...Array(10).fill(`2300010101010101${REST}`))));
    expect(module.mutableGlobals()).toHaveLength(1);
  });

  test.each([
    ['none', [], '10 tests for eager parsing, but found 0'],
    ['too few', places(9), '10 tests for eager parsing, but found 9'],
    ['too many', places(11), '10 tests for eager parsing, but found 11'],
    ['two addresses', [...places(9), place('9d8b9201')], '1 address .*, but found 2'],
    ['half a byte off', [...places(9), `0${place()}0`], 'each match .* middle of a byte'],
    ['in an operand', [...places(9), `44${place()}`], 'each match .* one that does not'],
  ])('refuses %s', (_, functions, message) => {
    expect(() => allowEagerParse(moduleOf(...functions))).toThrow(
      new RegExp(`allow-eager-parse expected ${message}`),
    );
  });
});

describe('skip-settle-sites', () => {
  const place = (mask = '8002', slot = '28') =>
    `2f0070220641${mask}71450d00${'01'.repeat(60)}41${slot}6a290300`;
  const other = place('8002', '20');

  test('clears the mask where a promise settles, and nowhere else', () => {
    const module = moduleOf(other, place());
    skipSettleSites(module);
    expect(codeOf(module)).toBe(codeOf(moduleOf(other, place('8000'))));
  });

  test.each([
    ['none', [other], '1 place that settles a promise, but found 0'],
    ['too many', [place(), place()], '1 place that settles a promise, but found 2'],
    ['half a byte off', [`0${place()}0`], 'each match .* middle of a byte, at offset 5 '],
    ['in an operand', [`41${place()}`], 'each match .* one that does not, at offset 6 '],
  ])('refuses %s', (_, functions, message) => {
    expect(() => skipSettleSites(moduleOf(...functions))).toThrow(
      new RegExp(`skip-settle-sites expected ${message}`),
    );
  });
});

describe('tune-collector', () => {
  /** Places are counted in words. The runtime begins at word 2. */
  function memory({ settings = [10], zones = [100, 200, 300], edits = {} } = {}) {
    const words = new Uint32Array(512);
    for (const at of settings) {
      words.set([32 * MiB, 256 * 1024, 64 * MiB, 27 * MiB], at);
      new Float64Array(words.buffer)[at / 2 + 7] = 3;
      words[at + 18] = 38 * MiB;
    }
    for (const at of zones) {
      words[at - 15] = 8;
      words.set([57 * MiB, 121 * MiB, 0xffff_ffff], at);
    }
    return Object.assign(words, edits);
  }

  test("changes the settings and each zone's threshold", () => {
    const [words, expected] = [memory(), memory()];
    expected.set([0xffff_ffff, 256 * 1024, 4 * MiB, 12 * MiB], 10);
    new Float64Array(expected.buffer)[12] = 1.5;
    expected[28] = 12 * MiB;
    for (const at of [100, 200, 300]) expected[at] = 18 * MiB;
    tuneCollector(new Uint8Array(words.buffer));
    expect(words).toEqual(expected);
  });

  test.each([
    ['no settings', { settings: [] }, '1 block of stock settings, but found 0'],
    ['two sets', { settings: [10, 40] }, '1 block of stock settings, but found 2'],
    ['no zones', { zones: [] }, '3 thresholds of zones, but found 0'],
    ['too many zones', { zones: [100, 200, 300, 400] }, '3 thresholds of zones, but found 4'],
    ['a stray word', { edits: { 400: 57 * MiB } }, '.* at address 1600'],
    ['another runtime', { edits: { 185: 800 } }, '.* at address 800'],
    ['another limit', { edits: { 201: 0 } }, '.* at address 800'],
  ])('refuses %s, and changes nothing', (_, shape, message) => {
    const words = memory(shape);
    expect(() => tuneCollector(new Uint8Array(words.buffer))).toThrow(
      new RegExp(`tune-collector expected ${message}`),
    );
    expect(words).toEqual(memory(shape));
  });
});

describe('link-rejections', () => {
  const [INT32, OBJECT] = [0xffff_ff81, 0xffff_ff8c];
  /** Places are counted in words. */
  const [SHAPE, STAND_IN, ENGINE_SET] = [10, 20, 60];

  function memory({ holders = [100], stale = [], roots = [200], sizes = [6] } = {}) {
    const words = new Uint32Array(256);
    words.set([(SHAPE + 1) * 4, 0xc1a55], SHAPE);
    words[STAND_IN] = words[ENGINE_SET] = SHAPE * 4;
    for (const at of sizes) words.set([7, INT32], STAND_IN + at);
    for (const at of holders) words.set([REJECTIONS_MARK, INT32, STAND_IN * 4, OBJECT], at - 2);
    for (const at of stale) words.set([REJECTIONS_MARK, INT32, 150 * 4, OBJECT], at - 2);
    // Each is alone in its list, so it is its own neighbour.
    for (const at of roots) words.set([(at - 3) * 4, (at - 3) * 4, 0, ENGINE_SET * 4], at - 3);
    return words;
  }

  test("gives the holder the engine's Set, and leaves a stale copy alone", () => {
    const [words, expected] = [memory({ stale: [120] }), memory({ stale: [120] })];
    expected[100] = ENGINE_SET * 4;
    const layout = linkRejections(new Uint8Array(words.buffer));
    expect([layout, words]).toEqual([{ rejectionsRoot: 800, setSizeOffset: 24 }, expected]);
  });

  test.each([
    ['no holder', { holders: [] }, '1 holder of the stand-in Set, but found 0'],
    ['two holders', { holders: [100, 120] }, '1 holder of the stand-in Set, but found 2'],
    ['two sizes', { sizes: [6, 8] }, "1 field with the stand-in's size, but found 2"],
    ['no root', { roots: [] }, '1 persistent root that holds a Set, but found 0'],
    ['two roots', { roots: [200, 220] }, '1 persistent root that holds a Set, but found 2'],
  ])('refuses %s', (_, shape, message) => {
    expect(() => linkRejections(new Uint8Array(memory(shape).buffer))).toThrow(
      `link-rejections expected ${message}`,
    );
  });
});
