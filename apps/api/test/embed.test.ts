import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { send } from './support/http.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();
const embedOrigin = () => `http://embed.localhost:${server.port}`;
const editorOrigin = () => `http://localhost:${server.port}`;
const mayBeFramed = ({ headers }) =>
  !headers['content-security-policy']?.includes("frame-ancestors 'none'");

const TRICKS = [
  '/',
  '/?embed=1&share=a',
  '/?/embed/a',
  '/index.html',
  '/embed.html',
  '/embed',
  '/embed/a/',
  '//embed/a',
  '/embed/a/../../index.html',
  '/embed/%zz',
  '/assets/../index.html',
  '/assets/%2e%2e/index.html',
  '/assets/..%2findex.html',
  '/api/about',
  '/api/shares/a',
];

test("the editor's host sends an embed to the embeds' host, and nothing else may be framed", async () => {
  const moved = await send(`${editorOrigin()}/embed/a?theme=dark`);
  expect([moved.status, moved.headers.location]).toEqual([
    302,
    `${embedOrigin()}/embed/a?theme=dark`,
  ]);
  const page = await send(`${embedOrigin()}/embed/${encodeURIComponent('"><b>$&')}`);
  expect([page.status, mayBeFramed(page)]).toEqual([200, true]);
  expect(page.text).toContain(`href="${editorOrigin()}/?share=%22%3E%3Cb%3E%24%26"`);

  for (const path of TRICKS) {
    const [editor, embed] = await Promise.all(
      [editorOrigin(), embedOrigin()].map((origin) => send(origin, { path })),
    );
    expect([mayBeFramed(editor), mayBeFramed(embed), embed.status >= 400], path).toEqual([
      false,
      false,
      true,
    ]);
  }
});

test("an embed can deploy on its own host, and can use no other route or the editor's host", async () => {
  const deploy = (at, origin) =>
    send(`${at}/api/deployments`, {
      method: 'POST',
      headers: { origin },
      body: JSON.stringify({ files: { 'index.ts': handler('return new Response()') } }),
    });
  const made = await deploy(embedOrigin(), embedOrigin());
  expect(made.status).toBe(201);

  const headers = { authorization: `Bearer ${made.json.token}` };
  const replies = await Promise.all([
    deploy(editorOrigin(), embedOrigin()),
    deploy(embedOrigin(), made.json.url),
    deploy(embedOrigin(), 'null'),
    send(`${embedOrigin()}/api/deployments/${made.json.id}/logs`, { headers }),
    send(`${embedOrigin()}/api/shares`, { method: 'POST', body: '{"files":{"a":""}}' }),
    send(`${embedOrigin()}/metrics`),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 404, 404, 404]);
});
