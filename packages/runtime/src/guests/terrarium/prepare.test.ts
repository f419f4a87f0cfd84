import { DEFAULT_LIMITS } from '@cloche/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import createWabt from 'wabt';
import { WasmError, prepareModule } from './prepare.ts';

const SEED_MODULE = (await createWabt())
  .parseWat(
    'seed.wat',
    `(module
      (import "env" "hostcall_debug" (func $log (param i32 i32)))
      (memory 1 4) (table 2 funcref) (elem (i32.const 0) $step) (data (i32.const 8) "leaf")
      (global $count (mut i64) (i64.const 5))
      (func $step (export "step") (param i32) (result i32) (local f64 v128 externref)
        (block (loop (br_table 0 1 (local.get 0))))
        (drop (i32x4.extract_lane 1 (v128.load (i32.const 0))))
        (drop (select (result f32) (f32.const 1) (f32.const 2) (memory.size)))
        (if (result i32) (memory.grow (i32.const 1)) (then (i32.const 1)) (else (i32.load (i32.const 4)))))
      (func $run (export "run")
        (memory.fill (i32.const 0) (i32.const 0) (i32.const 9))
        (drop (table.grow 0 (ref.func $run) (i32.const 1)))
        (call $log (call_indirect (param i32) (result i32) (i32.const 1) (i32.const 0)) (i32.const 4)))
      (start $run))`,
  )
  .toBinary({ write_debug_names: true }).buffer;

test('a mutated module is refused with a reason, or is still valid once prepared', async () => {
  const edit = fc.record({
    at: fc.nat(SEED_MODULE.length - 1),
    remove: fc.constantFrom(1, 1, 1, 0, 2),
    byte: fc.nat(255),
  });
  let prepared = 0;
  await fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const bytes = [...SEED_MODULE];
      for (const { at, remove, byte } of edits) bytes.splice(at, remove, byte);
      let result;
      try {
        result = prepareModule(Uint8Array.from(bytes), DEFAULT_LIMITS);
      } catch (error) {
        expect(error).toBeInstanceOf(WasmError);
        return;
      }
      prepared++;
      expect(() => new WebAssembly.Module(result)).not.toThrow();
    }),
    { numRuns: 8000 },
  );
  expect(prepared).toBeGreaterThan(500);
});

test.each([
  ['a local', [1, 1, 0x63, 0, 0x0b]],
  ['a block', [0, 0x02, 0x63, 0, 0xd0, 0, 0x0b, 0x1a, 0x0b]],
])('a type of two bytes in %s is refused, not misread', (_, body) => {
  const head = Buffer.from('AGFzbQEAAAABBAFgAAADAgEABwcBA3J1bgAA', 'base64');
  const bytes = Uint8Array.from([...head, 10, body.length + 2, 1, body.length, ...body]);
  expect(WebAssembly.validate(bytes)).toBe(true);
  expect(() => prepareModule(bytes, DEFAULT_LIMITS)).toThrow('unsupported type');
});
