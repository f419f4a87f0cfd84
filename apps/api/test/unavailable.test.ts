import { expect, test } from 'vitest';
import { AMPLE_CPU, pooledServer } from './support/server.ts';

const server = pooledServer(AMPLE_CPU);

test('a missing global is a warning at its line, and its errors give the advice', async () => {
  const app = await server.deploy({
    'index.js': `let hits = 0;
      const caught = (work) => { try { work(); } catch (error) { return error; } };
      export default (request) => Response.json([
        caught(() => new WebAssembly.Memory({ initial: ++hits })).message,
        caught(() => (0, eval)('Bun.env')).stack,
        caught(() => misspelt).message,
        typeof Worker,
      ]);`,
  });
  expect(app.warnings).toMatchObject([
    { line: 4, column: 26, message: expect.stringContaining('WebAssembly is not available') },
    { line: 4, message: expect.stringContaining('hits is lost') },
  ]);
  expect((await app.get('/')).json).toEqual([
    app.warnings[0].message,
    expect.stringContaining('Bun is not available'),
    'misspelt is not defined',
    'undefined',
  ]);
});

test('a project that needs its own build is told so', async () => {
  const files = {
    'package.json': '{\n  "devDependencies": {\n    "@sveltejs/kit": "2"\n  }\n}',
    'src/routes/+page.svelte': '<h1>Hi</h1>',
  };
  const said = {
    file: 'package.json',
    line: 3,
    message: expect.stringContaining("SvelteKit's own build"),
  };
  expect((await server.post(files)).json.error.diagnostics).toMatchObject([said]);
  const app = await server.deploy({ ...files, 'index.js': 'export default () => new Response()' });
  expect(app.warnings).toMatchObject([said]);
});

test.each([
  [{ 'index.js': 'export const handler = async (event) => ({ statusCode: 200 });' }, 'AWS Lambda'],
  [{ 'index.js': 'export default function (req, res) { res.end(); }' }, "Node's req and res"],
])("another host's handler is a warning: %#", async (files, text) => {
  const { warnings } = await server.deploy(files);
  expect(warnings).toMatchObject([{ line: 1, message: expect.stringContaining(text) }]);
});
