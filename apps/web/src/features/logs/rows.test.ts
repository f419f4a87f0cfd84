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
  ].map((event, seq) => ({ level: 'log', ...event, seq }));
  const shown = toRows(events).map((row) =>
    row.kind === 'line' ? row.event.message : (row.request?.path ?? 'running'),
  );
  expect(shown).toEqual(['top level', '/a', 'a1', 'a2', 'running', 'b1', '/c']);
});

test.each([
  [{ level: 'warn' }, ['/a', 'careful', '/broken']],
  [{ text: 'FINE' }, ['/a', 'fine']],
  [{ text: 'get /a' }, ['/a', 'fine', 'careful']],
  [{ level: 'error', text: '/a' }, []],
  [{ requestId: 'b' }, ['/broken']],
])('the filter %j', (filter, expected) => {
  const events = [
    { type: 'log', level: 'log', requestId: 'a', message: 'fine' },
    { type: 'log', level: 'warn', requestId: 'a', message: 'careful' },
    { type: 'request', requestId: 'a', method: 'GET', path: '/a', status: 200 },
    { type: 'request', requestId: 'b', method: 'GET', path: '/broken', status: 500 },
  ].map((event, seq) => ({ level: 'log', ...event, seq }));
  const rows = toRows(events, { level: 'debug', text: '', ...filter });
  expect(rows.map((row) => row.event?.message ?? row.request.path)).toEqual(expected);
});

test("a socket's later lines come at the end, under its heading again", () => {
  const events = [
    [0, 'a', 'WebSocket /chat opened'],
    [0, 'b', 'other'],
    [0, 'a', 'at once'],
    [5, 'a', 'later'],
    [9, 'a', 'still'],
  ].map(([second, requestId, message], seq) => {
    const time = new Date(second * 1000).toISOString();
    return { type: 'log', level: 'info', requestId, message, seq, time };
  });
  expect(toRows(events).map((row) => row.event?.message ?? row.opened?.path ?? 'running')).toEqual([
    '/chat',
    'WebSocket /chat opened',
    'at once',
    'running',
    'other',
    '/chat',
    'later',
    'still',
  ]);
});
