import { expect, test } from 'vitest';
import { Roster } from './roster.ts';

test('it holds what was added and not deleted, and counts each id once', () => {
  const roster = new Roster();
  for (const id of [0x7fff_ffff, 1, 2, 1]) roster.add(id, `item ${id}`);
  for (const id of [2, 2, 3]) roster.delete(id);
  expect([roster.size, roster.ids(), roster.values()]).toEqual([
    2,
    [1, 0x7fff_ffff],
    ['item 1', 'item 2147483647'],
  ]);
  expect([roster.get(1), roster.get(2)]).toEqual(['item 1', undefined]);
});
