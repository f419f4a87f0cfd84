import { gzipSync } from 'node:zlib';
import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

test.describe(() => {
  test.use({ newContext: true, realStarter: true });

  test('the shell paints, and can deploy, on under 150 KB of script and without Monaco', async ({
    page,
  }) => {
    const sizes: Promise<number>[] = [];
    // Every script that the page itself does not name is held back for good.
    const html = await (await page.request.get('/')).text();
    await page.route(
      ({ pathname }) => pathname.endsWith('.js') && !html.includes(pathname),
      () => {},
    );
    page.on('response', (response) => {
      if (response.request().resourceType() === 'script')
        sizes.push(response.body().then((script) => gzipSync(script).length));
    });
    await page.goto('/', { waitUntil: 'commit' });
    await expect(page.getByRole('region', { name: 'Editor' })).toContainText('export default');
    await page.getByRole('button', { name: 'Build & Deploy' }).click();
    await expect(page.getByRole('status', { name: 'Deploy status' })).toContainText('Deployed');
    await expect(page.locator('.monaco-editor')).toHaveCount(0);

    const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
    console.log(`The shell has ${total} bytes of gzipped script`);
    expect(total).toBeLessThan(150_000);
  });
});

test('each empty pane says what to do next', async ({ app }) => {
  for (const tab of ['HTTP', 'KV', 'Deployments', 'Preview']) {
    await app.show(tab);
    await expect(app.panel(tab)).toContainText('Press Build & Deploy');
  }
  await expect(app.panel('Logs')).toContainText('Once you deploy');
});

test('a README is rendered, with its markup inert and no image fetched', async ({ app, page }) => {
  const editor = page.getByRole('region', { name: 'Editor' });
  await app.file('README.md').click();
  await expect(editor.getByRole('heading', { name: 'Hello' })).toBeVisible();
  await app.button('Source').click();
  await app.code.replaceAll(
    '# Mine\n\n<script>throw 1</script>\n\n![leaf](http://127.0.0.1:2/a.png)',
  );
  await app.button('Preview').click();
  await expect(editor.locator('.markdown')).toContainText('<script>throw 1</script>');
  await expect(editor.locator('.markdown img')).toHaveCount(0);
});
