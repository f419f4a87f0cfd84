import { describe, expect, test } from 'vitest';
import { chooseResetPath } from '../../sandbox/reset/reset-path.ts';
import { openEngine } from './engine.ts';
import { FirstUseTally, afterRound } from './first-uses.ts';
import { EngineInstance } from './instance.ts';
import { shareEngine } from './share-engine.ts';

const PROGRAM = `(async function (link) {
  let calls = 0;
  const atTop = /to(p|ps)+/i;
  const outer = (text) => [text].flatMap(function inner(each) { return each.match(/in(ner)+/); });
  globalThis.notAPattern = 'a(b';
  link.exports = { default({ url }) {
    const given = url.split('?')[1];
    const made = given ? [new RegExp(given + '+').test(given), new Function('return () => "' + given + '"')()()] : [];
    let refusal;
    try { new RegExp(notAPattern); } catch ({ name }) { refusal = name; }
    const answer = [++calls, atTop.test('Tops'), atTop.test('€top'), outer('inner'), refusal, ...made];
    return new Response(null, { headers: { answer: answer.join() } });
  } };
})`;
const ANSWER = '1,true,true,inner,ner,SyntaxError';

describe.each([...new Set([chooseResetPath().path, 'whole-copy'])])('%s', (path) => {
  async function load() {
    const instance = await EngineInstance.create(await openEngine(await shareEngine(path)));
    let sent = [];
    const host = {
      send: (json) => sent.push(JSON.parse(json)),
      checkTime: () => false,
      allowMemory() {},
    };
    instance.enter(host);
    await instance.turn('{"type":"load","env":{}}', Buffer.from(PROGRAM));
    async function visit(snapshot, query = '') {
      sent = [];
      instance.enter(host, snapshot);
      const event = { type: 'request', method: 'GET', url: `http://a/?${query}`, headers: [] };
      await instance.turn(JSON.stringify(event), new Uint8Array());
      return { answer: sent[0].args.headers[0][1], uses: instance.firstUses ?? [] };
    }
    async function warm(snapshot, uses) {
      sent = [];
      instance.enter(host, snapshot);
      await instance.warm(uses);
      expect(sent).toEqual([]);
      return instance.capture();
    }
    return { instance, cold: instance.capture(), visit, warm, host };
  }

  test('after warming, a request compiles nothing and answers the same', async () => {
    const { cold, visit, warm } = await load();
    const { answer, uses } = await visit(cold);
    expect([answer, uses.length > 5]).toEqual([ANSWER, true]);
    expect(await visit(await warm(cold, uses))).toEqual({ answer: ANSWER, uses: [] });
  });

  test('code and patterns that are made from a request do not reach the snapshot', async () => {
    const { instance, cold, visit, warm, host } = await load();
    const secret = 'visitorsSecret';
    const { uses } = await visit(cold, secret);
    expect(instance.memory.includes(secret)).toBe(true);
    const warmed = await warm(cold, uses);
    instance.enter(host, warmed);
    for (const encoding of ['latin1', 'utf16le'])
      expect(instance.memory.includes(secret, 0, encoding)).toBe(false);
    const next = await visit(warmed, secret);
    expect([next.answer, next.uses.length > 0]).toEqual([`${ANSWER},true,${secret}`, true]);
  });

  test('notes that name nothing of the program change nothing in it', async () => {
    const { cold, visit, warm } = await load();
    const { uses } = await visit(cold);
    const forged = uses
      .flatMap((use) => [use + 4, use + 8])
      .filter((use) => use >= 3 * 2 ** 32 || use < 2 * 2 ** 32);
    const next = await visit(await warm(cold, [...forged, 0, 2 ** 48 - 1]));
    expect([next.answer, next.uses.length]).toEqual([ANSWER, uses.length]);
  });
});

test('first uses are reported after two requests, never again once tried, and ever more rarely', () => {
  const tally = new FirstUseTally(undefined);
  expect([tally.add([1]), tally.add([]), tally.add([1, 2])]).toEqual([
    undefined,
    undefined,
    [1, 2],
  ]);

  let warmth = afterRound(undefined, [1, 2]);
  const later = new FirstUseTally(warmth);
  expect([1, 2, 3, 3].map((use) => later.add([use]))).toEqual([
    undefined,
    undefined,
    undefined,
    [3],
  ]);

  let rounds = 0;
  for (let use = 10, current = later; use < 5000; use++) {
    const uses = current.add([use]);
    if (uses)
      [current, rounds] = [new FirstUseTally((warmth = afterRound(warmth, uses))), rounds + 1];
  }
  expect(rounds).toBeLessThan(20);
});
