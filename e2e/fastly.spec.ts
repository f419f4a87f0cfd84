import { join } from 'node:path';
import { expect, test } from './support/test.ts';

test('a Fastly example runs from the gallery, with its cache in the waterfall and its store in the KV tab', async ({
  app,
  page,
}) => {
  await app.openExample('Fastly: cached API');
  await app.deploy();
  await expect(app.preview).toContainText(/x-cache: MISS.*Likes shade/s);
  await app.preview.getByRole('button', { name: 'Send' }).first().click();
  await expect(app.preview).toContainText(/x-cache: HIT.*Likes shade/s);

  const visits = app.logs.getByRole('button', { name: /GET \/plants\/fern / });
  await expect(visits).toHaveCount(2);
  for (const visit of await visits.all()) await visit.click();
  await expect(app.logs.getByRole('listitem')).toHaveText([
    /^cachemiss .*plants/,
    /^fetch200 /,
    /^cache insert /,
    /^cachehit .*plants/,
  ]);
  await app.show('KV');
  await expect(app.panel('KV')).toContainText('plants/fern');

  const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
  await app.file('fastly.toml').click();
  await expect(app.code.text).toContainText('kv_stores');
  if (folder) await page.screenshot({ path: join(folder, 'fastly.png') });
});

test("the checker knows Fastly's API, and a mistake in fastly.toml is shown at its line", async ({
  app,
}) => {
  await app.code.replaceAll(`import { SimpleCache } from 'fastly:cache';
addEventListener('fetch', (event) => {
  SimpleCache.set(event.client.address, 'value', 'a minute');
  event.respondWith(fetch('/', { backend: 'origin', cacheOverride: 'pass' }));
});`);
  await app.showProblems();
  const problems = app.problems.getByRole('button');
  await expect(problems).toHaveText([/'string' is not assignable to parameter of type 'number'/]);

  await app.addFile('fastly.toml', '[local_server.backends.origin]\nurl = "example.com"\n');
  await app.button('Build & Deploy').click();
  await expect(problems.filter({ hasText: 'must be an http: or https: URL' })).toContainText(
    'fastly.toml:2',
  );
});
