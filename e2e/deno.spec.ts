import { join } from 'node:path';
import { expect, test } from './support/test.ts';

test("the checker knows Deno's API and follows its kinds of import", async ({
  app,
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/404.*name=no-types/);
  await app.addFile('deno.json', '{ "imports": { "web": "jsr:@hono/hono", "@/": "./src/" } }');
  await app.addFile('src/name.ts', 'export const name = "visits";');
  await app.file('index.ts').click();
  await app.code.replaceAll(`import { Hono } from 'web';
import { cors } from 'npm:hono/cors';
import { blob } from 'https://esm.town/v/std/blob';
import type { Untyped } from 'https://esm.sh/no-types@1';
import { name } from '@/name.ts';

const kv = await Deno.openKv();
const app = new Hono().use(cors({ maxAge: 'long' }));
app.get('/', async (c) => {
  await kv.atomic().sum([name], 1n).commit();
  const { value } = await kv.get<Deno.KvU64>([name]);
  await blob.setJSON(name.length, import.meta.dirname as Untyped);
  return c.text(\`\${name}: \${value?.value}\`);
});
Deno.serve({ port: true }, app.fetch);`);
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([
    /'string' is not assignable to type 'number'.*index.ts:8/s,
    /'number' is not assignable to parameter of type 'string'.*index.ts:12/s,
    /'boolean' is not assignable to type 'number'.*index.ts:15/s,
  ]);
  const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, 'deno.png') });
  await app.deploy();
  await expect(app.preview).toContainText('visits: 1');
});
