import { readExamples } from '@cloche/examples';
import { afterAll, expect, test } from 'vitest';
import { startDns, startUpstream } from './support/mocks.ts';
import { HAS_RUST } from './support/rust.ts';
import { sharedServer } from './support/server.ts';

const origins = [await startUpstream(), await startUpstream()];
const dns = await startDns();
dns.zone['example.com A'] = ['192.0.2.1'];
afterAll(() => [...origins, dns].forEach((mock) => mock.close()));

const server = sharedServer(() => ({
  EGRESS_ALLOW: origins.map(({ host }) => host).join(),
  DNS_SERVER: dns.host,
}));

test('the gallery lists every example, the starter first', async () => {
  const { examples } = (await server.api('/api/examples')).json;
  expect(examples.map(({ name }) => name)).toEqual(readExamples().map(({ name }) => name));
  expect(examples[0]).toEqual({
    name: 'starter',
    title: 'Potted plant',
    description: expect.any(String),
    language: 'typescript',
    group: 'apps',
    needsInternet: false,
    hasPicture: true,
  });
  // It answers in text, for `cloche init` and a terminal.
  expect(examples.filter(({ group }) => !group).map(({ name }) => name)).toEqual(['hello']);
  expect((await server.api('/api/examples/none')).json.error.code).toBe('NOT_FOUND');
});

test('an example with a picture has a small one for each theme', async () => {
  for (const { name } of readExamples().filter(({ hasPicture }) => hasPicture)) {
    const [light, dark] = await Promise.all(
      ['', '?theme=dark'].map((query) => server.api(`/api/examples/${name}/picture${query}`)),
    );
    for (const { headers, text } of [light, dark]) {
      expect(headers['content-type']).toBe('image/webp');
      expect(text).toMatch(/^RIFF.{1,4}WEBP/s);
      expect(Number(headers['content-length'])).toBeLessThan(20_000);
    }
    expect(dark.text).not.toBe(light.text);
  }
  const refusals = await Promise.all(
    ['hello/picture', 'none/picture', 'starter/picture?theme=sepia'].map(
      async (path) => (await server.api(`/api/examples/${path}`)).json.error.code,
    ),
  );
  expect(refusals).toEqual(['NOT_FOUND', 'NOT_FOUND', 'INVALID_REQUEST']);
});

async function expectPage(app, needsInternet: boolean) {
  const { status, headers, text } = await app.get('/');
  expect([status, headers['content-type']?.toLowerCase()]).toEqual([
    200,
    'text/html; charset=utf-8',
  ]);
  expect(text).toMatch(/^<!doctype html>.*name="viewport".*<title>.+<\/title>/s);
  expect(text.includes('This example needs the internet')).toBe(needsInternet);
  const files = [...text.matchAll(/(?:href|src)="(\/[^"]+\.(?:css|js))"/g)].map(([, path]) => path);
  expect(files).not.toHaveLength(0);
  // A program that answers every path would also answer for a missing file.
  for (const path of files)
    expect((await app.get(path)).headers['content-type'], path).toMatch(/^text\/(css|javascript)/);
}

test.for(readExamples())(
  '$name opens on a page, and answers its samples',
  async ({ name, language, group, needsInternet, samples }, { skip }) => {
    skip(language === 'rust' && !HAS_RUST);
    const { files } = (await server.api(`/api/examples/${name}`)).json;
    if (files['fastly.toml'])
      files['fastly.toml'] = files['fastly.toml'].replace(
        /https:\/\/example\.\w+/g,
        origins[0].url,
      );
    const app = await server.deploy(files, { ORIGINS: origins.map(({ url }) => url).join() });
    expect(app.warnings).toEqual([]);
    expect(files).toHaveProperty(['README.md']);
    expect(samples).not.toHaveLength(0);
    if (group) await expectPage(app, needsInternet);

    for (const { request, reply } of samples) {
      const body =
        typeof request.body === 'object'
          ? Buffer.from(request.body.base64, 'base64')
          : request.body;
      const got = await app.get(request.path, { ...request, body });
      expect(got, got.text).toMatchObject({ status: reply.status, headers: reply.headers ?? {} });
      for (const part of reply.includes ?? []) expect(got.text).toContain(part);
    }
  },
);
