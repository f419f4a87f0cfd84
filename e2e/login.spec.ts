import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

test('a visitor joins, sees the members’ files and logs out, in the preview and in a tab', async ({
  app,
  expectedErrors,
  page,
}) => {
  expectedErrors.push(/status of 40[01] .*\/(members|signup|login)/);
  await app.openExample('Login with sessions');
  const url = await app.deploy();
  const { preview } = app;
  const submit = async (where, button: string, password: string) => {
    await expect(where.getByRole('button', { name: button })).toBeVisible();
    await where.getByLabel('Name').fill('<b>Ada');
    await where.getByLabel('Password').fill(password);
    await where.getByRole('button', { name: button }).click();
  };

  await preview.getByRole('link', { name: 'Try the locked glasshouse' }).click();
  await expect(preview.getByRole('alert')).toContainText('for members');
  await submit(preview, 'Create account', 'maidenhair');
  await expect(preview.getByRole('heading', { name: 'Welcome, <b>Ada' })).toBeVisible();
  await preview.getByRole('link', { name: 'Enter the glasshouse' }).click();
  await expect(preview.getByRole('img', { name: 'Ferns' })).not.toHaveJSProperty('naturalWidth', 0);
  await preview.getByRole('link', { name: 'Go back' }).click();
  await preview.getByRole('button', { name: 'Log out' }).click();
  await preview.getByRole('link', { name: 'Try the locked glasshouse' }).click();
  await expect(preview.getByRole('alert')).toContainText('for members');

  const tab = await page.context().newPage();
  await tab.goto(url);
  await submit(tab, 'Create account', 'staghorn fern');
  await expect(tab.getByRole('alert')).toContainText('taken');
  await tab.getByRole('link', { name: 'Log in' }).click();
  await submit(tab, 'Log in', 'staghorn fern');
  await expect(tab.getByRole('alert')).toContainText('do not match');
  await submit(tab, 'Log in', 'maidenhair');
  await expect(tab.getByRole('heading', { name: 'Welcome' })).toBeVisible();

  // A copy of the cookie is worth nothing once its session has ended.
  const cookies = (await tab.context().cookies()).filter(({ name }) => name === 'session');
  expect(cookies).toMatchObject([{ httpOnly: true, sameSite: 'Lax' }]);
  await tab.getByRole('button', { name: 'Log out' }).click();
  await expect(tab.getByRole('button', { name: 'Log in' })).toBeVisible();
  await tab.context().addCookies(cookies);
  expect((await tab.goto(new URL('/members/glasshouse.svg', url).href))?.status()).toBe(401);
  await tab.close();
});
