import { expect, test } from './support/test.ts';

// Long enough for a busy machine to get through the story before it ends.
test.use({ settings: { CLOCHE_LIMIT_LIFETIME_SECONDS: '30' }, typeChecker: false });

test('a guestbook is edited, deployed, signed, shared, and expires', async ({
  app,
  page,
  browser,
}) => {
  const visitor = await (await browser.newContext()).newPage();
  await app.openExample('Guestbook');
  await app.code.replace("TITLE = 'Guestbook'", "TITLE = 'Garden party'");
  const url = await app.deploy();
  await expect(page.getByRole('timer', { name: 'Time left' })).toHaveText(/^0:\d\d$/);
  await expect(app.preview.getByRole('heading', { name: 'Garden party' })).toBeVisible();

  await app.preview.getByLabel('Name').fill('Ada');
  await app.preview.getByLabel('Message').fill('Lovely ferns');
  await app.preview.getByRole('button', { name: 'Sign' }).click();
  await expect(app.preview).toContainText('Lovely ferns');
  await expect(app.logs).toContainText('Ada signed the guestbook');

  await visitor.goto(url);
  await expect(visitor.getByText('Lovely ferns')).toBeVisible();

  await expect(app.panel('Preview').getByText('This deployment has expired')).toBeVisible();
  await expect(app.status).toHaveText('No longer live');
  await expect(app.logs).toContainText('The deployment expired');
  await expect(app.connection).toHaveText('Ended');
  expect((await visitor.goto(url))?.status()).toBe(410);
  await visitor.context().close();

  await page.reload();
  expect(await app.deploy(() => app.button('Deploy again').click())).not.toBe(url);
  await expect(app.preview).toContainText('Garden party');
  await expect(app.preview).not.toContainText('Lovely ferns');
});
