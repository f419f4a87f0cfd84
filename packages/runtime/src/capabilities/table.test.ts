import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIFECYCLE } from '../abi/messages.ts';
import { Sessions } from './sessions.ts';
import { CAPABILITIES, OPERATIONS } from './table.ts';

test('every folder is in the table, and no operation has the name of a lifecycle message', () => {
  const folders = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(Object.keys(CAPABILITIES)).toEqual(folders.map(({ name }) => name).sort());
  expect(Object.keys(LIFECYCLE).filter((name) => OPERATIONS.has(name))).toEqual([]);
});

test('only calls on the main thread declare a span, since only they are traced', () => {
  const traced = [...OPERATIONS.values()].filter(({ operation }) => operation.span);
  expect(new Set(traced.map(({ capability }) => capability.thread))).toEqual(new Set(['main']));
});

test('a session opens at its first use, and each is disposed of once, even if another throws', () => {
  const seen = [];
  const listed = (name, fails = false) => ({
    name: 'op',
    capability: {
      open: () => (
        seen.push(`open ${name}`),
        {
          op: () => {},
          [Symbol.dispose]() {
            seen.push(`dispose ${name}`);
            if (fails) throw new Error('stuck');
          },
        }
      ),
    },
  });
  const [first, second] = [listed('first', true), listed('second')];
  const sessions = new Sessions({}, (error) => seen.push(error.message));
  for (const each of [first, second, first]) void sessions.perform(each, {}, new Uint8Array());
  sessions[Symbol.dispose]();
  sessions[Symbol.dispose]();
  expect(seen).toEqual(['open first', 'open second', 'dispose first', 'stuck', 'dispose second']);
  expect(() => sessions.perform(second, {}, new Uint8Array())).toThrow('has ended');
});
