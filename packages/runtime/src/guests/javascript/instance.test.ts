import { describe, expect, test } from 'vitest';
import { HotImages } from '../../sandbox/hot-images.ts';
import { chooseResetPath } from '../../sandbox/reset/reset-path.ts';
import { unchanged } from '../../sandbox/reset/snapshot.ts';
import { openEngine, readImage } from './engine.ts';
import { EngineInstance } from './instance.ts';
import { shareEngine } from './share-engine.ts';

const REQUEST = JSON.stringify({ type: 'request', method: 'GET', url: 'http://a/', headers: [] });

function createHost() {
  const sent = [];
  return {
    sent,
    send: (json) => sent.push(JSON.parse(json)),
    checkTime: () => false,
    allowMemory() {},
  };
}

/** It keeps `kept` bytes, and each request fills `used` more and leaves garbage. */
async function load(engine, kept: number, used: number) {
  const instance = await EngineInstance.create(engine);
  instance.enter(createHost());
  const code = `(async function (link) {
    const kept = new Uint8Array(${kept}).fill(7);
    link.exports = { default() {
      globalThis.left = [kept.fill(9), new Uint8Array(${used}).fill(8)];
      for (let n = 0; n < 20000; n++) left.push({ n });
      return new Response('', { status: 201 });
    } };
  })`;
  await instance.turn('{"type":"load","env":{}}', Buffer.from(code), true);
  return { snapshot: instance.capture(), memory: Buffer.from(instance.memory) };
}

async function expectFresh(instance, snapshot, memory) {
  const host = createHost();
  instance.enter(host, snapshot);
  expect(instance.memory.equals(Buffer.concat([memory], instance.memory.length))).toBe(true);
  await instance.turn(REQUEST, new Uint8Array());
  expect(host.sent).toMatchObject([{ op: 'respond', args: { status: 201 } }]);
  expect(instance.memory.subarray(0, memory.length).equals(memory)).toBe(false);
}

describe.each([...new Set([chooseResetPath().path, 'whole-copy'])])('%s', (path) => {
  test('memory after a reset equals the snapshot byte for byte, whatever ran before', async () => {
    const engine = await openEngine(await shareEngine(path));
    const programs = [await load(engine, 10, 10), await load(engine, 3e6, 8e6)];
    const instance = await EngineInstance.create(engine);
    for (const index of [0, 0, 1, 1, 0])
      await expectFresh(instance, programs[index].snapshot, programs[index].memory);
  });

  test("so it does on a busy program's own image, which only dirty pages have", async () => {
    const engine = await openEngine(await shareEngine(path));
    const { snapshot, memory } = await load(engine, 3e6, 2e6);
    const retired = [];
    const hot = new HotImages(engine.image, (image) => retired.push(image));
    const image = Array.from({ length: 64 }, () => hot.use(snapshot)).at(-1);
    expect(image?.bytes.equals(memory) ?? false).toBe(path === 'dirty-pages');
    if (!image) return;

    const instance = await EngineInstance.create({ ...engine, image });
    for (let round = 0; round < 3; round++)
      await expectFresh(instance, { ...snapshot, ...unchanged(memory.length) }, memory);
    hot.retire(snapshot);
    expect([retired[0] === image, hot.use(snapshot)]).toEqual([true, undefined]);
  });

  test('a program is loaded into the engine as it was built, yet a small one has a small snapshot', async () => {
    const instance = await EngineInstance.create(await openEngine(await shareEngine(path)));
    instance.enter(createHost());
    expect(instance.memory.equals(readImage())).toBe(true);
    const code = `(async (link) => { link.exports = { default: () => new Response('Hello') } })`;
    await instance.turn('{"type":"load","env":{}}', Buffer.from(code), true);
    expect(instance.capture().changes.length).toBeLessThan(128 * 1024);
  });
});

test('an eager turn compiles the functions that it does not call', async () => {
  const instance = await EngineInstance.create(await openEngine(await shareEngine('whole-copy')));
  const functions = Array.from({ length: 50 }, () => `function (a) { ${'a.b(a.c);'.repeat(400)} }`);
  const code = Buffer.from(
    `(async (link) => { link.exports = { default() {}, more: [${functions.join()}] } })`,
  );
  const sizes = [];
  for (const eager of [false, true]) {
    instance.enter(createHost());
    await instance.turn('{"type":"load","env":{}}', code, eager);
    sizes.push(instance.capture().changes.length);
  }
  expect(sizes[1] - sizes[0]).toBeGreaterThan(50_000);
});
