// The rewriter's own tests are beside its source. These show it at work in a guest.
import { expect, test } from 'vitest';
import { handler } from './support/client.ts';
import { pooledServer } from './support/server.ts';

const server = pooledServer();

test('a response is rewritten as it streams, and keeps its head', async () => {
  const result = await server.evaluate(`
    const { readable, writable } = new TransformStream();
    const headers = { 'content-type': 'text/html; charset="latin1"', 'content-length': '9' };
    const response = new HTMLRewriter()
      .on('p', new (class {
        suffix = 'é';
        async element(p) { p.append((await env.KV.increment('n')) + this.suffix); }
      })())
      .transform(new Response(readable, { status: 404, headers }));
    const [writer, reader] = [writable.getWriter(), response.body.getReader()];
    const read = async () => String.fromCharCode(...(await reader.read()).value);
    writer.write(Uint8Array.from('\\x81\\x80<p', (char) => char.charCodeAt(0)));
    const first = await read();
    writer.write(new TextEncoder().encode('></p>'));
    return [response.status, [...response.headers.keys()], first, await read()];`);
  expect(result).toEqual([404, ['content-type'], '\x81\x80', '<p>1é</p>']);
});

test('a program that does not mention it does not have it', async () => {
  expect(await server.evaluate(`return ['HTML', 'Rewriter'].join('') in globalThis`)).toBe(false);
});

test("Fastly's stream inserts markup unless it is told to escape", async () => {
  const app = await server.deploy(
    handler(
      `const rewriter = new HTMLRewritingStream().onElement('p.a', (p) => {
        p.replaceChildren('<b>' + p.selector);
        p.after('<' + p.tag, { escapeHTML: true });
      });
      return new Response(new Response('<p class=a>x</p>').body.pipeThrough(rewriter));`,
      `import { HTMLRewritingStream } from 'fastly:html-rewriter';`,
    ),
  );
  expect((await app.get()).text).toBe('<p class=a><b>p.a</p>&lt;p');
});
