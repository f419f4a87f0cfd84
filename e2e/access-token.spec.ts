import { expect, test } from './support/test.ts';

const TOKEN = 'a-token-for-this-test-only';
test.use({ settings: { CLOCHE_ACCESS_TOKEN: TOKEN }, typeChecker: false });

test('a private server asks for its token once', async ({ app, page, expectedErrors }) => {
  expectedErrors.push(/401.*\/api\/deployments$/);
  const field = page.getByRole('dialog').getByLabel('Access token');
  await app.button('Build & Deploy').click();
  await field.fill('wrong');
  await field.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('did not accept');

  await field.fill(TOKEN);
  const url = await app.deploy(() => field.press('Enter'));

  await page.reload();
  await expect(app.link).toHaveText(url);
  expect(await app.deploy()).not.toBe(url);
});
