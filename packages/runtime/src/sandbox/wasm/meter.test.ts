import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import initWabt from 'wabt';
import { i32Const, u32 } from './encode.ts';
import { attachHooks } from './hooks.ts';
import { meter } from './meter.ts';
import { WasmModule } from './module.ts';
import { Reader, WasmError } from './reader.ts';

const wabt = await initWabt();
const assemble = (wat) =>
  wabt.parseWat('test.wat', wat, { exceptions: true, threads: true }).toBinary({}).buffer;

function metered(bytes) {
  const module = new WasmModule(bytes);
  meter(module);
  return module.encode();
}

function instantiate(bytes, hooks?) {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
    env: { twice: (n) => n * 2, seven: 7 },
  });
  if (hooks) attachHooks(exports, { shouldPause: () => false, ...hooks });
  return exports;
}

/** Expressions whose immediates are full of bytes that look like the opcodes being patched. */
const { expression } = fc.letrec((tie) => {
  const e = tie('expression');
  const tricky = fc.oneof(fc.constantFrom(3, 0x3f, 0x40, 0x0b), fc.integer());
  const of = (make, ...parts) => fc.tuple(...parts).map((all) => make(...all));
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      of((n) => `(i32.const ${n})`, tricky),
      of((n) => `(i32.wrap_i64 (i64.const ${n}))`, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
      of((n) => `(i32.trunc_sat_f64_s (f64.const ${n}.03))`, tricky),
      of((n) => `(i8x16.extract_lane_u 3 (v128.const i32x4 ${n} 3 64 63))`, tricky),
      of((a, b) => `(i32.add ${a} (call $twice ${b}))`, e, e),
      of((a) => `(i32.xor (memory.size) (i32.add (global.get $seven) ${a}))`, e),
      of(
        (a, b) => `(if (result i32) ${a} (then ${b}) (else (i32.load offset=3 (i32.const 0))))`,
        e,
        e,
      ),
      of((a) => `(block (result i32) (br_table 0 0 0 ${a} (i32.const 2)))`, e),
      of(
        (a) =>
          `(block (result i32) (memory.fill (i32.const 0) ${a} (i32.const 64)) (memory.copy (i32.const 3) (i32.const 9) (i32.const 40)) (i32.load (i32.const 3)))`,
        e,
      ),
      of(
        (a) =>
          `(loop (result i32) (global.set $n (i32.add (global.get $n) (i32.const 1))) (br_if 0 (i32.and (global.get $n) (i32.const 3))) (i32.add (global.get $n) ${a}))`,
        e,
      ),
    ),
  };
});

const program = expression.map((body) =>
  assemble(`(module (import "env" "twice" (func $twice (param i32) (result i32))) (import "env" "seven" (global $seven i32))
    (memory 2) (table 1 funcref) (global $n (mut i32) (i32.const 0)) (func (export "run") (result i32) (local i64) ${body}))`),
);

test('a metered module computes what the original does', async () => {
  await fc.assert(
    fc.property(program, (bytes) => {
      expect(instantiate(metered(bytes), {}).run()).toBe(instantiate(bytes).run());
    }),
  );
});

test('a damaged module is refused with a reason, or stays valid if it was', async () => {
  await fc.assert(
    fc.property(
      program,
      fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      (bytes, changes) => {
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        let output;
        try {
          output = metered(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(WasmError);
          return;
        }
        if (WebAssembly.validate(bytes)) expect(WebAssembly.validate(output)).toBe(true);
      },
    ),
    { numRuns: 1000 },
  );
});

test('numbers read back as they were written', async () => {
  await fc.assert(
    fc.property(fc.integer(), (n) => {
      expect(new Reader(Uint8Array.from(u32(n >>> 0))).u32()).toBe(n >>> 0);
      expect(new Reader(Uint8Array.from(i32Const(n).slice(1))).i32()).toBe(n);
    }),
  );
});

test('an endless loop can be paused and then stopped', async () => {
  let pauses = 0;
  const pause = async () => {
    if (++pauses === 3) throw new Error('stopped');
  };
  const { run } = instantiate(metered(assemble('(module (func (export "run") (loop (br 0))))')), {
    shouldPause: () => true,
    pause,
  });
  await expect(WebAssembly.promising(run)()).rejects.toThrow('stopped');
});

test('a large copy counts for many iterations', () => {
  const wat = `(module (memory 20) (func (export "run") (local $left i32) (local.set $left (i32.const 10))
    (loop (memory.fill (i32.const 0) (i32.const 0) (i32.const 1000000)) (br_if 0 (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))))`;
  let checks = 0;
  instantiate(metered(assemble(wat)), { shouldPause: () => (checks++, false) }).run();
  expect(checks).toBe(9);
});

test('growing is up to the host', () => {
  const wat = '(module (memory 1) (func (export "run") (result i32) (memory.grow (i32.const 5))))';
  expect(instantiate(metered(assemble(wat)), { grow: (pages) => -pages }).run()).toBe(-5);
});

test.each(['(func (try (do) (catch_all)))', '(memory 1 1 shared)'])('%s is refused', (part) => {
  expect(() => metered(assemble(`(module ${part})`))).toThrow(WasmError);
});
