import { expect, test } from './support/test.ts';
import { answering, workbench } from './support/workbench.ts';

test.use({ typeChecker: false });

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

test.describe(() => {
  test.use({ typeChecker: true });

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
    await expect(app.projectMenu).toHaveText('Guestbook');
    await app.button('Undo').click();
    await expect(app.code.text).toHaveText('// my own work');
  });
});

test('a deleted project can still be restored after a reload', async ({ app, page }) => {
  await app.choose(/^Project: /, 'New project');
  await expect(app.projectMenu).toHaveText('Untitled');
  await app.code.replaceAll('// second thoughts');
  await app.choose(/^Project: /, 'Delete');
  await expect(app.projectMenu).toHaveText('Hello');
  await page.reload();
  await app.choose(/^Project: /, 'Restore');
  await expect(app.code.text).toHaveText('// second thoughts');
});

test('a second tab follows the first, and takes its turn', async ({ app, newTab }) => {
  await app.saved();
  const other = workbench(await newTab());
  await other.open();
  await app.code.replaceAll('// first tab');
  await expect(other.code.text).toHaveText('// first tab');
  await other.code.typeAtEnd(', second tab');
  await expect(app.code.text).toHaveText('// first tab, second tab');
  await expect(other.projectMenu).toHaveText('Hello');
});

test('two tabs that edit at the same moment both keep their work', async ({
  app,
  page,
  newTab,
}) => {
  await app.saved();
  const otherPage = await newTab();
  // As if the news of the other's save were still on its way.
  await otherPage.addInitScript(() => (BroadcastChannel.prototype.addEventListener = () => {}));
  const other = workbench(otherPage);
  await other.open();

  await app.code.replaceAll('// first tab');
  await app.saved();
  await other.code.replaceAll('// second tab');
  await expect(other.projectMenu).toContainText('(copy)');
  await other.saved();
  await otherPage.close();

  await page.reload();
  await expect(app.code.text).toHaveText('// first tab');
  await app.choose(/^Project: /, '(copy)');
  await expect(app.code.text).toHaveText('// second tab');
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
  await page.getByRole('dialog').getByText('Guestbook').click();
  await app.button('Open example').click();
  await page.getByRole('dialog', { name: 'Discard your changes?' }).getByText('Cancel').click();
  await expect(app.code.text).toHaveText('// only here');
});

test('a project that a newer release saved is refused by name, and kept', async ({ app, page }) => {
  const future = { version: 2, id: 'future', name: 'Orchard', trees: ['pear'] };
  const inProjects = (method: 'put' | 'get', argument: unknown) =>
    page.evaluate(
      async ([method, argument]) => {
        const result = (request) =>
          new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = (await result(indexedDB.open('cloche'))) as IDBDatabase;
        const store = database.transaction('projects', 'readwrite').objectStore('projects');
        return result(store[method](argument as string));
      },
      [method, argument] as const,
    );
  await inProjects('put', future);
  await app.saved();
  await page.reload();
  await expect(app.notice).toContainText('“Orchard” is stored in format version 2');
  await expect(app.projectMenu).toHaveText('Hello');
  expect(await inProjects('get', 'future')).toEqual(future);
});
