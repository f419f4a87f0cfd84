import { expect, test } from 'vitest';
import { ExchangeRecorder, KEPT } from './exchange.ts';

const recorder = (status, type = 'text/plain') =>
  new ExchangeRecorder({ status, headers: [['Content-Type', type]], requestId: 'r' });

test('a body is kept up to the bound, and no further', () => {
  const body = recorder(200);
  expect(body.addChunk('a')).toBe(true);
  const early = body.snapshot();
  expect(body.addChunk('b'.repeat(KEPT.bodyBytes - 1))).toBe(true);
  expect(body.addChunk('c')).toBe(false);
  const { bytes, entries } = body.snapshot();
  expect([bytes.length, bytes[0], bytes.at(-1), entries]).toEqual([
    KEPT.bodyBytes,
    97,
    98,
    undefined,
  ]);
  expect([...early.bytes]).toEqual([97]);
});

test('a transcript keeps its latest rows, and the start of a long one', () => {
  const socket = recorder(101);
  for (let count = 0; count < 1234; count++) socket.addMessage('received', String(count));
  socket.addMessage('sent', 'x'.repeat(KEPT.entryChars + 5));
  socket.addMessage('received', { base64: 'AP8=' });
  const { entries } = socket.snapshot();
  expect(entries).toHaveLength(KEPT.entries);
  expect(entries.slice(-3)).toMatchObject([
    { index: 1233, text: '1233' },
    { kind: 'sent', text: expect.stringMatching(/x… \(5 more characters\)$/) },
    { label: 'binary', text: '00 ff', detail: '2 B' },
  ]);
});

test('an event that a browser would drop is pointed out', () => {
  const events = recorder(200, 'text/event-stream; charset=utf-8');
  events.addChunk('data: 1\n\ndata: 2\n');
  events.end(5);
  expect(events.snapshot().entries).toMatchObject([{ text: '1' }, { kind: 'fault' }]);
});
