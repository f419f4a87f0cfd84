import { expect, test } from './support/test.ts';
import { answering, workbench } from './support/workbench.ts';

test('a reload brings back the files, the deployment and its logs', async ({ app, page }) => {
  await app.code.replaceAll(answering("'kept'", "console.log('planted');"));
  await app.addFile('notes.txt', 'to be cleared');
  await app.saved();
  await app.code.replaceAll('');
  const url = await app.deploy();
  await app.saved();

  await page.reload();
  await expect(app.openPath).toHaveText('notes.txt');
  await expect(app.code.text).toHaveText('');
  await app.file('index.ts').click();
  await expect(app.code.text).toContainText("'kept'");
  await expect(app.link).toHaveText(url);
  await expect(app.preview).toHaveText('kept');
  await expect(app.logs).toContainText('planted');
});

test('an example opens beside edited work, never over it', async ({ app, page }) => {
  await app.code.replaceAll('// my own work');
  await app.projectMenu.click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await app.enterName('Project name', '<i>Mine</i>');
  await app.openExample('Guestbook');
  await expect(app.code.text).toContainText('TITLE');

  await app.projectMenu.click();
  await page.getByRole('menuitemradio', { name: '<i>Mine</i>' }).click();
  await expect(app.code.text).toHaveText('// my own work');

  await app.projectMenu.click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await app.button('Delete').click();
  await expect(app.projectMenu).toHaveText('Guestbook');
  await app.projectMenu.click();
  await expect(page.getByRole('menuitemradio')).toHaveCount(1);
});

test('two tabs that edit one project both keep their work', async ({ app, page, context }) => {
  await app.saved();
  const otherPage = await context.newPage();
  const other = workbench(otherPage);
  await other.open();

  await app.code.replaceAll('// first tab');
  await app.saved();
  await other.code.replaceAll('// second tab');
  await expect(other.projectMenu).toContainText('(copy)');
  await other.saved();
  await otherPage.close();

  await page.reload();
  await expect(app.code.text).toHaveText('// second tab');
  await app.projectMenu.click();
  await page.getByRole('menuitemradio').filter({ hasNotText: '(copy)' }).click();
  await expect(app.code.text).toHaveText('// first tab');
});

test('a browser that cannot save says so, and asks before work is dropped', async ({
  app,
  page,
}) => {
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full', 'QuotaExceededError');
    };
  });
  await app.code.replaceAll('// only here');
  await expect(page.getByText('Not saved: The disk is full')).toBeVisible();

  await app.button('Examples').click();
  await page.getByRole('menuitem', { name: 'Guestbook' }).click();
  await page.getByRole('dialog', { name: 'Discard your changes?' }).getByText('Cancel').click();
  await expect(app.code.text).toHaveText('// only here');
});
