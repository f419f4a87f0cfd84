// A request is billed for its own work, and holds only what it still uses.
import { afterAll, describe, expect, test } from 'vitest';
import { handler } from '../support/client.ts';
import { sharedServer } from '../support/server.ts';

const server = sharedServer(() => ({ WORKERS: 1, LIMIT_CPU_MS: 1000, LIMIT_WALL_MS: 600_000 }));

describe('a compression stream frees its place', () => {
  test.each([
    [
      'when its data is damaged',
      `await via('just some words', new DecompressionStream('gzip')).text().catch(() => {})`,
    ],
    [
      'when its data ends early',
      `await via(good.slice(0, 12), new DecompressionStream('gzip')).text().catch(() => {})`,
    ],
    ['when its reader cancels', `const [writer, reader] = await begin(); await reader.cancel()`],
    [
      'when its reader cancels in mid-write',
      `const [writer, reader] = await begin(); const written = writer.write(new Uint8Array(1e6)).catch(() => {}); reader.read(); await sleep(0); await reader.cancel(); await written`,
    ],
    ['when its writer aborts', `const [writer] = await begin(); await writer.abort()`],
    [
      'when it is given text',
      `const [writer, reader] = await begin(); reader.read().catch(() => {}); await writer.write('text').catch(() => {})`,
    ],
  ])('%s', async (_, misuse) => {
    const answer = await server.evaluate(`
      const via = (data, coder) => new Response(new Blob([data]).stream().pipeThrough(coder));
      async function begin() {
        const { writable, readable } = new CompressionStream('deflate');
        const [writer, reader] = [writable.getWriter(), readable.getReader()];
        await Promise.all([writer.write(new Uint8Array(100)), reader.read()]);
        return [writer, reader];
      }
      const good = await via('plum', new CompressionStream('gzip')).bytes();
      for (let round = 0; round < 9; round++) { ${misuse} }
      return via(good, new DecompressionStream('gzip')).text();`);
    expect(answer).toBe('plum');
  });
});

describe('beside a spinning neighbour', () => {
  let spinning = true;
  afterAll(() => void (spinning = false));

  // Most of these steps wait for a slice of the neighbour's, which is 5 ms.
  test('waiting for the thread pool is not billed, and its work still is', async () => {
    const spinner = await server.deploy(handler(`console.log('spinning'); for (;;);`));
    const app = await server.deploy(
      handler(`const bytes = new Uint8Array(16);
        if (url.pathname === '/sign') {
          const { privateKey } = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign']);
          for (let n = 0; n < 270; n++) await crypto.subtle.sign({ name: 'ECDSA', hash: 'SHA-256' }, privateKey, bytes);
        } else {
          const key = await crypto.subtle.importKey('raw', bytes, 'PBKDF2', false, ['deriveBits']);
          for (;;) await crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-512', salt: bytes, iterations: 200_000 }, key, 256);
        }
        return new Response('done');`),
    );
    const spins = (async () => {
      while (spinning) await spinner.get();
    })();
    await expect.poll(spinner.lines).toContain('spinning');
    const replies = await Array.fromAsync(['/sign', '/pbkdf2'], (path) => app.get(path));
    spinning = false;
    await spinner.owner('', { method: 'DELETE' });
    await spins;
    expect(replies.map(({ fault, text }) => fault ?? text)).toEqual(['done', 'CPU_LIMIT']);
  });
});

test('stack traces in a program with a very large source map stay within its CPU time', async () => {
  // Each name is a segment of the map, which comes to over 9 MB.
  const padding = `export function padding(a) { return [${'a,'.repeat(1_900_000)}]; }\n`;
  const app = await server.deploy({
    'src/padding.ts': padding,
    'src/index.ts': handler(
      `const deep = (n) => (n > 0 ? deep(n - 1) : new Error().stack);
      return Response.json([typeof padding, Array.from({ length: 20 }, () => deep(30)).at(-1).split('\\n')[1]]);`,
      `import { padding } from './padding.ts';`,
    ),
  });
  expect((await app.get()).text).toBe('["function","    at deep (src/index.ts:3:44)"]');
});
