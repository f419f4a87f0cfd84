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
    name: 'hello',
    title: 'Hello',
    description: expect.any(String),
    language: 'typescript',
  });
  expect((await server.api('/api/examples/none')).json.error.code).toBe('NOT_FOUND');
});

test.for(readExamples())(
  '$name answers its samples',
  async ({ name, language, samples }, { skip }) => {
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
