import { Readable } from 'node:stream';
import { createCleaner } from '@cloche/common/text';
import { expect, test } from 'vitest';
import { REPLAY_MAX, Recorder, Recording } from './recorder.ts';

const clean = createCleaner({ HERB: 'wild thyme & sage' }, 1000);
const record = (body, headers = []) =>
  new Recording({ method: 'POST', headers, body: body && Buffer.from(body) }, 1000).finish(clean);

test.each([
  '{ "author": "Fern", "authorized_by": "Moss", "max_tokens": 12345678901234567890, "auth": false }',
  'plant=Moss+%26+fern&keyboard=1&password=',
  '--x\r\nContent-Disposition: form-data; name="note"\r\n\r\nthé\r\n--x--\r\n',
  '\uFEFFa key to the garden',
])('%j is kept byte for byte', (body) => {
  expect(record(body)).toEqual({ headers: [], body, omitted: [] });
});

test.each([
  [
    '{"id":12345678901234567890,"user":{"newPassword":"hunter2"}}',
    '{"id":12345678901234567890,"user":{"newPassword":"[not kept]"}}',
    'the field newPassword',
  ],
  ['{"credentials":["a","b"]}', '{"credentials":"[not kept]"}', 'the field credentials'],
  ['{"query":"login(pin: 12)"}', '{"query":"[not kept]"}', 'the field query'],
  ['{"a":"eyJhbGciOiJIUzI1NiJ9.e30.x"}', '{"a":"[not kept]"}', 'the field a'],
  ['a=1&user%5Bpass%5D=hunter2', 'a=1&user%5Bpass%5D=%5Bnot%20kept%5D', 'the field user[pass]'],
  ['herb=wild+thyme+%26+sage', 'herb=[secret]', 'an env value in the body'],
  ['<password>hunter2</password>', undefined, 'the body, which seems to hold a credential'],
  ['form-data; name="pwd"\r\n\r\nx', undefined, 'the body, which seems to hold a credential'],
  ['{"token":"a"}\n{"b":1}', undefined, 'the body, which seems to hold a credential'],
  ['\x89PNG\0', undefined, 'the body, which is not text'],
  ['x'.repeat(1001), undefined, 'the body, which is over 1000 bytes'],
])('%#: a body loses what must not be logged, and says so', (sent, body, omission) => {
  expect(record(sent)).toEqual({ headers: [], body, omitted: [omission] });
});

test('a streamed body is kept only if all of it has passed', () => {
  const recording = new Recording({ method: 'PUT', headers: [], body: new Readable() }, 1000);
  recording.add(Buffer.from('fern'));
  expect(recording.finish(clean).omitted).toEqual(['the body, which was not read to its end']);
  recording.end();
  expect(recording.finish(clean).body).toBe('fern');
});

test('headers lose credentials, addresses and env values', () => {
  const kept = [
    ['content-type', 'multipart/form-data; boundary=----WebKitFormBoundary7MA4YWxkTrZu0gW'],
    ['x-github-delivery', '72d3162e-cc78-11e3-81ab-4c9367dc0958'],
    ['sec-ch-ua', '"Chromium";v="140", "Not=A?Brand";v="24"'],
  ];
  const lost = [
    ['Authorization', 'x'],
    ['cookie', 'a=1'],
    ['x-api-key', 'x'],
    ['x-hub-signature-256', 'x'],
    ['x-forwarded-for', '192.0.2.1'],
    ['cf-connecting-ip', '192.0.2.1'],
    ['referer', 'http://a.test/?access_token=x'],
    ['x-mine', '4c9367dc09584c9367dc09584c9367dc'],
    ['x-herb', 'wild thyme & sage'],
    ['x-long', 'a '.repeat(REPLAY_MAX.headerBytes)],
  ];
  expect(record(null, [['host', 'a.test'], ...lost, ...kept])).toEqual({
    headers: kept,
    omitted: lost.map(([name]) => `the header ${name}`),
  });
  const many = Array.from({ length: 100 }, (_, index) => [`token-${index}`, 'x']);
  expect(record(null, many).omitted).toHaveLength(REPLAY_MAX.omissions + 1);
});

test('each deployment has its own share of a second', () => {
  const recorder = new Recorder(1000);
  const begin = (id, now) => recorder.begin(id, { method: 'GET', headers: [], body: null }, now);
  const begun = Array.from({ length: 80 }, () => begin('busy', 5000));
  expect(begun.filter(Boolean)).toHaveLength(REPLAY_MAX.perSecond);
  expect(begin('quiet', 5500)).toBeDefined();
  expect(begin('busy', 6000)).toBeDefined();
});
