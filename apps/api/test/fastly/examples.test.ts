// The gallery's samples show each example at its best. Here their origins fail and check signatures.
import { readExamples } from '@cloche/examples';
import { AwsV4Signer } from 'aws4fetch';
import { afterAll, expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { startUpstream } from '../support/mocks.ts';
import { sharedServer } from '../support/server.ts';

const origins = await Array.fromAsync({ length: 3 }, () => startUpstream());
afterAll(() => origins.forEach(({ close }) => close()));
const server = sharedServer(() => ({ EGRESS_ALLOW: origins.map(({ host }) => host).join() }));
const filesOf = (name: string) =>
  readExamples().find((example) => example.name === name)!.project.files;

function withBackends(name: string, backends: string[], edit = (toml: string) => toml) {
  const files = filesOf(name);
  const table = backends.map(
    (backend, index) => `[local_server.backends.${backend}]\nurl = "${origins[index].url}"`,
  );
  return { ...files, 'fastly.toml': [edit(files['fastly.toml'] as string), ...table].join('\n') };
}

test('the CDN front fails over through its mirrors to a 503, and keeps a visitor on one variant', async () => {
  const withoutOwn = (toml: string) => toml.replace(/^.*(backends\]|override_host).*$/gm, '');
  const app = await server.deploy(
    withBackends('fastly-cdn', ['primary', 'mirror_1', 'mirror_2'], withoutOwn),
  );
  origins[0].routes['*'] = (request) => request.socket.destroy();
  origins[1].routes['*'] = (_, response) => response.writeHead(502).end();
  origins[2].routes['/up'] = (request, response) => response.end(request.headers['x-variant']);
  origins[2].routes['/down'] = origins[1].routes['*'];

  const first = await app.get('/up');
  expect(first.headers['set-cookie']).toEqual([expect.stringMatching(`^variant=${first.text};`)]);
  for (const variant of ['a', 'b']) {
    const { text, headers } = await app.get('/up', {
      headers: { cookie: `x=1; variant=${variant}` },
    });
    expect([text, headers['set-cookie']]).toEqual([variant, undefined]);
  }
  expect((await app.get('/down')).status).toBe(503);
  expect(await app.lines()).toContain('failover :: mirror_1 failed: Error: status 502');
});

test("the bucket's signature is the one in AWS's example of GET Object", async () => {
  const request = `{ method: 'GET', url: new URL('https://examplebucket.s3.amazonaws.com/test.txt'), region: 'us-east-1', time: '20130524T000000Z', headers: { range: 'bytes=0-9' } }`;
  const keys = {
    accessKeyId: 'AKIAIOSFODNN7EXAMPLE',
    secretAccessKey: 'wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY',
  };
  const app = await server.deploy({
    'signature.ts': filesOf('fastly-bucket')['src/signature.ts'],
    'index.ts': handler(
      `return Response.json(await sign(${request}, ${JSON.stringify(keys)}))`,
      `import { sign } from './signature.ts';`,
    ),
  });
  expect((await app.get()).json.authorization).toMatch(
    /Signature=f0e8bdb87c964420e857bd35b5d6ed310bd44f0170aba48dd91039c6036bdb41$/,
  );
});

test('the bucket is chosen by FASTLY_POP, and others take over from it', async () => {
  const regions = ['us-east-1', 'eu-west-1', 'ap-northeast-1'];
  for (const [index, region] of regions.entries()) {
    origins[index].routes['*'] = async ({ url, headers }, response) => {
      if (url === '/down' || (url === '/partly' && index !== 2))
        return response.writeHead(500).end();
      const signer = new AwsV4Signer({
        url: `http://${headers.host}${url}`,
        region,
        service: 's3',
        datetime: headers['x-amz-date'],
        headers: { 'x-amz-content-sha256': headers['x-amz-content-sha256'] },
        accessKeyId: 'DEMO',
        secretAccessKey: 'kept-in-env',
      });
      return response
        .writeHead((await signer.authHeader()) === headers.authorization ? 200 : 403, {
          'x-amz-id': '1',
        })
        .end(region);
    };
  }
  const files = withBackends('fastly-bucket', regions, (toml) =>
    toml.replace('data = "not-a-real-key"', 'env = "KEY"'),
  );
  const app = await server.deploy(files, { FASTLY_POP: 'LHR', KEY: 'kept-in-env' });
  const replies = await Promise.all(
    ['/a%20(é)+b.txt', '/b?pop=NRT', '/partly', '/down'].map((path) => app.get(path)),
  );
  expect(replies.map(({ status, text }) => (status === 200 ? text : status))).toEqual([
    'eu-west-1',
    'ap-northeast-1',
    'ap-northeast-1',
    503,
  ]);
  expect(replies[0].headers).not.toHaveProperty('x-amz-id');
});

test("the cached API purges what its origin's answer to a write names", async () => {
  let version = 0;
  origins[0].routes['/item'] = ({ method }, response) =>
    response
      .writeHead(200, { 'surrogate-key': 'item' })
      .end(String(method === 'GET' ? ++version : ''));
  const app = await server.deploy(withBackends('fastly-cached-api', ['api']));
  const texts = await Array.fromAsync(
    ['GET', 'GET', 'DELETE', 'GET'],
    async (method) => (await app.get('/item', { method })).text,
  );
  expect(texts).toEqual(['1', '1', '', '2']);
});
