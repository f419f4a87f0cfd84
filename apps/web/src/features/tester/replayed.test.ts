import { expect, test } from 'vitest';
import { toReplayed } from './replayed.ts';

const logged = { method: 'GET', path: '/', status: 200, replay: { headers: [], omitted: [] } };

test('a refused handshake is replayed as a socket', () => {
  const headers = [
    ['upgrade', 'WebSocket'],
    ['sec-websocket-protocol', 'a, b'],
    ['x-note', 'dry'],
  ];
  expect(toReplayed({ ...logged, status: 401, replay: { headers, omitted: [] } })).toEqual({
    draft: { method: 'WebSocket', path: '/', headers: 'x-note: dry', body: '', protocols: 'a, b' },
    needsEditing: false,
  });
});

test.each([
  [{ replay: { headers: [], omitted: ['the header cookie'] } }, 'the header cookie', false],
  [{ replay: undefined }, 'busy', true],
  [{ path: '/?k=[secret]' }, 'an env value in the path', true],
  [{ path: '/long…' }, 'the end of the path', true],
])('what %j lacks is named', (difference, phrase, needsEditing) => {
  expect(toReplayed({ ...logged, ...difference })).toMatchObject({
    note: expect.stringContaining(phrase),
    needsEditing,
  });
});
