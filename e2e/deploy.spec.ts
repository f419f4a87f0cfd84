import jsQR from 'jsqr';
import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test.use({ typeChecker: false });

test('the starter deploys in one click, and its URL can be copied and opened', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const url = await app.deploy();
  await expect(app.status).toContainText('Deployed in');
  await expect(app.preview).toContainText(/hello/i);
  await expect(app.logs).toContainText(/200\s*GET \//);

  await app.button('Copy URL').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(url);

  const opened = context.waitForEvent('page');
  await page.getByRole('link', { name: 'Open in a new tab' }).click();
  await expect(await opened).toHaveURL(new URL(url).href);
});

test('both shortcuts deploy, and the old preview stays while a build runs', async ({
  app,
  page,
}) => {
  await app.code.replaceAll(answering("'first'"));
  await app.deploy(() => app.code.input.press('ControlOrMeta+Enter'));
  await expect(app.preview).toHaveText('first');

  const held = Promise.withResolvers<void>();
  await page.route('/api/deployments/*', (route) => held.promise.then(() => route.continue()));
  await app.code.replace('first', 'second');
  await app.code.input.press('ControlOrMeta+s');
  await expect(app.status).toHaveText('Uploading…');
  await expect(app.preview).toHaveText('first');
  held.resolve();
  await expect(app.preview).toHaveText('second');
});

test.describe(() => {
  test.use({ typeChecker: true });

  test('a server that cannot be reached is reported, and the next try works', async ({
    app,
    context,
    expectedErrors,
  }) => {
    expectedErrors.push(/ERR_INTERNET_DISCONNECTED/);
    await app.showProblems();
    await expect(app.problems).toHaveText('No problems found.');
    await context.setOffline(true);
    await app.button('Build & Deploy').click();
    await expect(app.problems.getByRole('alert')).toContainText('cannot be reached');

    await app.code.input.press('Shift+Alt+F');
    await expect(app.notice).toContainText('cannot be reached');

    await context.setOffline(false);
    await expect(app.notice).toBeHidden();
    await expect(app.problems).toHaveText('No problems found.');
    await app.code.replaceAll(answering('"hello"'));
    await app.code.input.press('Shift+Alt+F');
    await expect(app.code.text).toContainText("'hello'");
    await app.deploy();
    await expect(app.preview).toContainText(/hello/i);
  });
});

test('a phone shows one pane at a time', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await expect(app.file('index.ts')).toBeHidden();
  await app.deploy();
  await expect(app.preview).toContainText(/hello/i);
  await expect(app.code.text).toBeHidden();
  await app.button('Code').click();
  await expect(app.code.text).toBeVisible();
  const editor = page.getByRole('region', { name: 'Editor' });
  await expect(editor).toHaveJSProperty('clientWidth', 390);
});

test('deployments are listed with their stages, and can be restored and stopped', async ({
  app,
  page,
}) => {
  const rows = app.panel('Deployments').getByRole('listitem');
  await app.code.replaceAll(answering("'first'"));
  const first = await app.deploy();
  await app.code.replace('first', 'second');
  await app.deploy();
  await app.show('Deployments');
  await expect(rows).toHaveText(Array(2).fill(/uploading\s\d.*building\s\d/));

  await rows.last().getByRole('button', { name: 'Restore this source' }).click();
  await expect(app.code.text).toContainText('first');
  await app.button('Undo').click();
  await expect(app.code.text).toContainText('second');

  await rows.last().getByRole('button', { name: 'Stop' }).click();
  await expect(rows.last()).toContainText('Ended');
  const host = new URL(first).host;
  expect((await page.request.get('/', { headers: { host } })).status()).toBe(410);
});

test('deploy on save follows the typing, and a broken edit leaves the preview', async ({ app }) => {
  await app.choose('More', 'Deploy on save');
  await app.code.replaceAll(answering("'first'"));
  await expect(app.preview).toHaveText('first');
  const url = await app.link.textContent();
  await app.code.typeAtEnd('const');
  await expect(app.status).toHaveText('Build failed');
  await expect(app.preview).toHaveText('first');
  await app.code.replaceAll(answering("'second'"));
  await expect(app.preview).toHaveText('second');
  await expect(app.link).toHaveText(url!);
});

test('variables reach the program, and a bad name is refused', async ({ app }) => {
  await app.code.replaceAll('export default { fetch: (_, env) => new Response(env.HERB) };');
  await app.show('Env');
  await app.field('Value').fill('<b>sage</b>');
  await app.enterName('Name', 'KV');
  await expect(app.panel('Env').getByRole('alert')).toContainText('KV');
  await app.enterName('Name', 'HERB');
  await expect(app.field('Value of HERB')).toHaveValue('<b>sage</b>');
  await app.deploy();
  await app.show('Preview');
  await expect(app.preview).toHaveText('<b>sage</b>');
});

test('the path bar moves the preview, and the QR code holds its address', async ({ app, page }) => {
  const url = await app.deploy();
  await app.enterName('Preview path', '?name=fern');
  await expect(app.preview).toContainText('Hello, fern!');
  const before = await app.preview.innerText();
  await app.button('Reload preview').click();
  await expect(app.preview).not.toHaveText(before);

  await app.button('Show a QR code').click();
  const pixels = await page
    .getByRole('img', { name: /QR code/ })
    .evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      const canvas = new OffscreenCanvas(200, 200).getContext('2d')!;
      canvas.drawImage(image, 0, 0, 200, 200);
      return canvas.getImageData(0, 0, 200, 200).data.join();
    });
  const code = jsQR(Uint8ClampedArray.from(pixels.split(','), Number), 200, 200);
  expect(code?.data).toBe(`${url}/?name=fern`);
});
