import { expect, test } from 'vitest';
import { toRows } from './rows.ts';

test('interleaved requests are gathered, each under its heading', () => {
  const events = [
    { type: 'log', message: 'top level' },
    { type: 'log', requestId: 'a', message: 'a1' },
    { type: 'log', requestId: 'b', message: 'b1' },
    { type: 'log', requestId: 'a', message: 'a2' },
    { type: 'request', requestId: 'a', path: '/a' },
    { type: 'request', requestId: 'c', path: '/c' },
  ].map((event, seq) => ({ ...event, seq }));
  const shown = toRows(events).map((row) =>
    row.kind === 'line' ? row.event.message : (row.request?.path ?? 'running'),
  );
  expect(shown).toEqual(['top level', '/a', 'a1', 'a2', 'running', 'b1', '/c']);
});
