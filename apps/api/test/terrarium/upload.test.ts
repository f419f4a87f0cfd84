import { buffer } from 'node:stream/consumers';
import * as fc from 'fast-check';
import { pack } from 'tar-stream';
import { expect, test } from 'vitest';
import { ownServer, sharedServer } from '../support/server.ts';
import { call, watProgram } from './programs.ts';

const server = sharedServer(() => ({ LIMIT_PROJECT_FILES: 5, LIMIT_DEPLOYS_PER_MINUTE: 1000 }));
const ACCEPTED = watProgram(`(drop ${call('resp_set_response_code', 0, 202)})`, {
  resp_set_response_code: 2,
});

function tarOf(files) {
  const archive = pack();
  for (const [name, content] of Object.entries(files))
    archive.entry({ name, mode: 0o600 }, content);
  archive.finalize();
  return buffer(archive);
}

/** What terrctl does: it takes the id, whatever the status, and polls until done or failed. */
async function terrctl(to, tar: Buffer, lang = 'assemblyscript', headers = {}) {
  const json = { lang, options: null, tar: tar.toString('base64').replace(/=+$/, '') };
  const uploaded = await to.api('/deploy', { json, headers });
  let last;
  await expect
    .poll(async () => {
      const { text, json: status } = await to.api(`/status/${uploaded.json.id}`);
      if (Buffer.byteLength(text) > 4096) throw new Error('The reply is too long');
      return (last = status).done || !status.success;
    })
    .toBe(true);
  return { ...uploaded.json, ...last };
}

test('a template is deployed by its files, whatever language the client guessed', async () => {
  const name = `${'ü'.repeat(80)}.txt`;
  const files = {
    'build.ts': 'gulp',
    'src\\main.wat': ACCEPTED['src/main.wat'],
    [`assets\\${name}`]: 'leaf',
  };
  const result = await terrctl(server, await tarOf(files));
  const url = `http://${result.id}.localhost:${server.port}`;
  expect(result).toMatchObject({ success: true, done: true, message: `Deploy complete: ${url}` });
  const app = server.attach({ ...result, url });
  expect([
    (await app.get('/__health')).text,
    (await app.get()).status,
    (await app.get(`/${encodeURI(name)}`)).text,
  ]).toEqual(['OK', 202, 'leaf']);
  expect((await app.owner()).json.language).toBe('wasm');
});

test('a single file is taken under any path', async () => {
  expect(
    await terrctl(server, await tarOf({ '../up/a.wat': ACCEPTED['src/main.wat'] }), 'cobol'),
  ).toMatchObject({ success: true });
});

test.each([
  [{ 'src/main.wat': '(module (func (call $gone)))' }, /^BUILD_FAILED: src\/main.wat:1:/],
  [{ 'src/main.wat': `(module (func ${`(call $${'\\'.repeat(90)})\n`.repeat(300)}))` }, /…$/],
  [{}, /no files.*\.gitignore/],
  [{ '../a.c': '', 'b.c': '' }, /leaves the project/],
  [{ a: '', b: '', c: '', d: '', e: '', f: '' }, /CLOCHE_LIMIT_PROJECT_FILES/],
])('a failure reaches the client through the status, cut to fit: %#', async (files, message) => {
  expect(await terrctl(server, await tarOf(files))).toMatchObject({
    success: false,
    message: expect.stringMatching(message),
  });
});

test('a damaged archive is deployed or refused, and never a fault of the server', async () => {
  const whole = await tarOf({ ...ACCEPTED, [`assets/${'x'.repeat(120)}`]: 'a' });
  for (const [at, byte, cut] of await fc.sample(
    fc.tuple(fc.nat(whole.length - 1), fc.nat(255), fc.boolean()),
    40,
  )) {
    const damaged = Buffer.from(whole)
      .fill(byte, at, at + 1)
      .subarray(0, cut ? at : undefined);
    expect((await terrctl(server, damaged)).message).toMatch(
      /^(Deploy complete|INVALID_REQUEST|BUILD_FAILED)/,
    );
  }
});

test('the checks of any deploy hold', async () => {
  const own = await ownServer({ ACCESS_TOKEN: 'sesame', LIMIT_DEPLOYS_PER_MINUTE: 2 });
  const [tar, authorization] = [await tarOf(ACCEPTED), 'Bearer sesame'];
  expect(
    (await terrctl(own, tar, 'wasm', { origin: 'http://other.localhost', authorization })).message,
  ).toMatch(/^FORBIDDEN/);
  expect((await terrctl(own, tar)).message).toMatch(/^UNAUTHORIZED/);
  expect((await terrctl(own, tar, 'wasm', { authorization })).success).toBe(true);
  expect((await terrctl(own, tar, 'wasm', { authorization })).message).toMatch(/^RATE_LIMITED/);
  expect((await own.api('/status/no-such-id-here')).json).toMatchObject({
    success: false,
    done: true,
  });
});
