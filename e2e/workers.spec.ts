import { join } from 'node:path';
import { expect, test } from './support/test.ts';

test("the checker knows a Worker's bindings, and what cannot run is shown at its line", async ({
  app,
  page,
}) => {
  await app.addFile(
    'wrangler.toml',
    'vars.SIZE = 3\nkv_namespaces = [{ binding = "SHELF" }]\nai.binding = "AI"\n',
  );
  await app.file('index.ts').click();
  await app.code.replaceAll(`import { env } from 'cloudflare:workers';
export default {
  async fetch(request: Request) {
    const size: string = env.SIZE;
    await env.SHELF.put('jar', request.cf.country);
    return new Response(size + ' jars from ' + (await env.SHELF.get('jar')));
  },
};`);
  await app.showProblems();
  const problems = app.problems.getByRole('button');
  await expect(problems).toHaveText([/'number' is not assignable to type 'string'/]);

  await app.deploy();
  await expect(app.preview).toContainText('3 jars from XX');
  await app.showProblems();
  await expect(problems.filter({ hasText: 'no Workers AI' })).toContainText('wrangler.toml:3');
  const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, 'workers.png') });
});
