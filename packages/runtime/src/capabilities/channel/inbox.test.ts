import { expect, test } from 'vitest';
import { Inbox } from './inbox.ts';

const take = async (inbox: Inbox) => {
  const { value, data } = await inbox.take();
  return value.lost ? 'lost' : `${value.name} ${data.length}`;
};

test.each([
  [1000, 1],
  [8, 128 * 1024],
])(
  'a slow listener keeps %i messages of %i bytes, and is told once of the rest',
  async (count, size) => {
    const inbox = new Inbox();
    for (let n = 0; n < count + 3; n++) inbox.add('a', new Uint8Array(size));
    for (let n = 0; n < count; n++) expect(await take(inbox)).toBe(`a ${size}`);
    inbox.add('a', new Uint8Array(2));
    expect([await take(inbox), await take(inbox)]).toEqual(['lost', 'a 2']);
  },
);

test('leaving a channel frees its room', async () => {
  const inbox = new Inbox();
  for (let n = 0; n < 1001; n++) inbox.add('a', new Uint8Array(1));
  inbox.discard('a');
  inbox.add('b', new Uint8Array(1));
  expect(await take(inbox)).toBe('b 1');
});
