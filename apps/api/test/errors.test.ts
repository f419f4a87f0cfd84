import { Console } from 'node:console';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();

async function errorsOf(body, topLevel?) {
  const app = await server.deploy(handler(body, topLevel));
  const { status } = await app.get();
  await expect.poll(() => app.events('request')).toHaveLength(1);
  return { status, errors: await app.events('error'), lines: await app.lines() };
}

test('a stack has functions, causes and only frames of the user', async () => {
  const { errors } = await errorsOf(
    `try { [1].map(function parse() { new Headers({ 'a b': '' }); }); } catch (cause) {\nclass Failed extends Error { name = 'Failed'; }\nthrow new Failed('outer', { cause }); }`,
  );
  expect(errors).toMatchObject([{ message: 'Failed: outer' }]);
  expect(errors[0].stack.split('\n').slice(-4)).toEqual([
    '    at fetch (src/index.ts:5:7)',
    'Caused by: TypeError: "a b" is not a valid header name',
    '    at parse (src/index.ts:3:34)',
    '    at fetch (src/index.ts:3:11)',
  ]);
});

test('a failed call of the host points at the line that made it', async () => {
  const { errors } = await errorsOf(`await 0;\nawait fetch('http://127.0.0.1:9/');`);
  expect(errors[0].stack).toBe('    at fetch (src/index.ts:4:7)');
});

test('a stack leads through the async functions that were waiting', async () => {
  const { errors } = await errorsOf(
    `async function inner() { await env.KV.get('a'); await env.KV.get(''); }\nasync function outer() { await sleep(0); await inner(); }\nawait outer();`,
  );
  expect(errors[0].stack.match(/\w+(?= \(src)/g)).toEqual(['inner', 'outer', 'fetch']);
});

test('a promise keeps no trace of the stack that settled it', async () => {
  // Each is settled 100 calls down a path of its own. Those frames would not fit beside the ballast.
  const kept = await server.evaluate(`
    const ballast = new Uint8Array(90e6);
    const all = Array.from({ length: 2 ** 13 }, () => Promise.withResolvers());
    const descend = (depth, index) => (depth > 0 ? descend(depth - 1, index) : all[index].resolve());
    function branch(levels, index) {
      if (levels === 0) return descend(100, index);
      branch(levels - 1, index * 2);
      branch(levels - 1, index * 2 + 1);
    }
    branch(13, 0);
    return [all.length, ballast.length];`);
  expect(kept).toEqual([2 ** 13, 90e6]);
});

test('an unhandled rejection is logged, however late in the request it comes', async () => {
  expect(
    await errorsOf(
      `(async function late() { for (let n = 0; n < 50; n++) await 0; throw new Error('lost'); })(); return new Response()`,
    ),
  ).toMatchObject({
    status: 200,
    errors: [
      {
        code: 'GUEST_EXCEPTION',
        message: 'Unhandled rejection: Error: lost',
        stack: expect.stringContaining('at late (src/index.ts:3:'),
      },
    ],
  });
});

test('so is one of top-level code, once', async () => {
  const { errors } = await errorsOf('return new Response()', `Promise.reject('early');`);
  expect(errors).toEqual([expect.objectContaining({ message: 'Unhandled rejection: early' })]);
});

test('one that is handled in time, or by a listener, is not', async () => {
  expect(
    await errorsOf(
      `const soon = Promise.reject(1); await 0; soon.catch(() => {}); Promise.reject(2); setTimeout(() => { throw 3; }); await sleep(5); return new Response()`,
      `onunhandledrejection = onerror = (event) => { console.log(event.reason ?? event.error); event.preventDefault(); };`,
    ),
  ).toEqual({ status: 200, errors: [], lines: ['2', '3'] });
});

test('the rejection that keeps a handler from answering is in the log', async () => {
  const { errors } = await errorsOf(`await new Promise(async () => { throw new Error('why'); })`);
  expect(errors).toMatchObject([
    { message: 'Unhandled rejection: Error: why' },
    { code: 'NO_RESPONSE' },
  ]);
});

function printThings(console) {
  const loop = { name: 'loop', list: [1, 'two', null] };
  loop.self = loop;
  console.log(
    {
      a: { b: { c: { d: 1 } } },
      loop,
      f() {},
      [Symbol('s')]: -0,
      get g() {
        return 1;
      },
    },
    new (class Point {
      x = 1n;
    })(),
  );
  console.log('%s|%d|%i|%f|%j|%O|%c|%%', 'a', '42', 4.9, '1.5', [1], { a: 1 }, 'css', 'rest');
  console.log(
    new Map([['k', new Set([1])]]),
    new Uint8Array(3),
    new ArrayBuffer(1),
    new Date(0),
    /a/g,
    Buffer.from('hi'),
    Object.create(null),
  );
  console.log(
    Array.from({ length: 120 }, (_, n) => n),
    'x'.repeat(3),
    ['multi\nline'],
  );
  console.log(
    new URL('http://a.test/p?q=1'),
    new URLSearchParams(),
    new Headers({ a: '1' }),
    new Blob(['a']),
  );
  console.assert(true, 'silent');
  console.assert(false, '%s failed', 'it');
  console.group('group');
  console.count();
  console.info('two\nlines');
  console.groupEnd();
  console.table([{ a: 1, b: 'x' }, { a: [1, 2] }, 5]);
  console.table(new Map([['k', 1]]));
}

test('the console prints as Node does', async () => {
  const output = new PassThrough({ highWaterMark: 1e6 });
  printThings(new Console(output));
  const { lines, errors } = await errorsOf(
    `(${printThings.toString()})(console); return new Response()`,
  );
  expect(errors).toEqual([]);
  expect(`${lines.join('\n')}\n`).toBe(await text(output.end()));
});
