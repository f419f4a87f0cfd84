import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { ServerEventParser } from './server-events.ts';

const STREAM = new TextEncoder().encode(
  '\uFEFF: hello\n\nevent: tick\r\nid: 7\r\ndata: é🌱\r\ndata:  two\r\n\r\ndata\r\rdata:a:b\n\n\n\ndata: cut',
);

test('events are the same wherever the chunks are cut', async () => {
  const cuts = fc.array(fc.nat(STREAM.length));
  await fc.assert(
    fc.property(cuts, (places) => {
      const parser = new ServerEventParser();
      const ends = [...places.toSorted((a, b) => a - b), STREAM.length];
      expect(
        ends.flatMap((end, at) => parser.push(STREAM.subarray(ends[at - 1] ?? 0, end))),
      ).toEqual([
        { notes: [': hello'] },
        { name: 'tick', data: 'é🌱\n two', notes: ['id: 7'] },
        { data: '', notes: [] },
        { data: 'a:b', notes: [] },
      ]);
      expect(parser.isUnfinished).toBe(true);
    }),
  );
});
