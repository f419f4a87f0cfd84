import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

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
  await page.route('/api/deployments', (route) => held.promise.then(() => route.continue()));
  await app.code.replace('first', 'second');
  await app.code.input.press('ControlOrMeta+s');
  await expect(app.status).toHaveText('Uploading…');
  await expect(app.preview).toHaveText('first');
  held.resolve();
  await expect(app.preview).toHaveText('second');
});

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

  await context.setOffline(false);
  await app.deploy();
  await expect(app.preview).toContainText(/hello/i);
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
