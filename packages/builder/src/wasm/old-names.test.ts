import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { withCurrentNames } from './old-names.ts';

test('only old names outside strings and comments change, and nothing moves', async () => {
  const pieces = fc.constantFrom(
    ['get_local', 'local.get'],
    ['anyfunc', 'funcref'],
    ['grow_memory', 'memory.grow'],
    ['current_memory', 'memory.size   '],
    ['f64.convert_u/i32', 'f64.convert_i32_u'],
    ['i32.trunc_s:sat/f32', 'i32.trunc_sat_f32_s'],
    ...[
      '$get_local',
      '"\\" get_local (;"',
      '"\\\\"',
      ';; " get_local\n',
      '(; (; ;) get_local " ;)',
      '(',
      ')',
    ].map((same) => [same, same]),
  );
  await fc.assert(
    fc.property(fc.array(pieces), (pairs) => {
      const [before, after] = [0, 1].map((side) => pairs.map((pair) => pair[side]).join(' '));
      expect(withCurrentNames(before)).toBe(after);
    }),
  );
});
