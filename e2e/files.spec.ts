import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test('files and folders are made, renamed and deleted, and the build sees it', async ({
  app,
  page,
}) => {
  await app.code.replaceAll(answering('word', "import { word } from './beds/herb';"));
  await app.button('New folder').click();
  await app.enterName('Folder name', 'pots');
  await app.button('New file in pots').click();
  await app.enterName('File name', 'weed.ts');
  await expect(app.openPath).toHaveText('src/pots/weed.ts');
  await app.code.replaceAll("export const word = 'sage';");

  await app.file('weed.ts').dblclick();
  await app.enterName('File name', 'herb.ts');
  await app.file('pots').press('F2');
  await app.enterName('Folder name', 'beds');
  await expect(app.openPath).toHaveText('src/beds/herb.ts');
  await app.deploy();
  await expect(app.preview).toHaveText('sage');

  await app.file('beds').press('Delete');
  await app.button('Cancel').click();
  await expect(app.file('herb.ts')).toBeVisible();
  await app.button('Delete beds').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(app.file('herb.ts')).toBeHidden();
  await expect(app.openPath).toHaveText('src/index.ts');
});

test('a name that is taken or outside the project is refused', async ({ app, page }) => {
  const tree = page.getByRole('tree');
  const before = await tree.getByRole('treeitem').allTextContents();
  await app.button('New file').click();
  await app.enterName('File name', 'index.ts');
  await expect(tree.getByRole('alert')).toHaveText('src/index.ts already exists');
  await app.enterName('File name', '../../up.ts');
  await expect(tree.getByRole('alert')).toContainText('leaves the project');
  await page.keyboard.press('Escape');
  await expect(tree.getByRole('treeitem')).toHaveText(before);
  await expect(app.file('index.ts')).toBeFocused();
});

test('the tree works by keyboard, and a file keeps its cursor and undo', async ({ app, page }) => {
  await app.code.replaceAll('// one\n// two\n// three');
  await app.code.typeAtEnd('!');
  await app.addFile('src/other.ts', '// other');

  await app.file('other.ts').press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  await expect(app.file('other.ts')).toBeHidden();
  for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(app.openPath).toHaveText('src/index.ts');
  await expect(app.code.cursorLine).toHaveText('3');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.code.text).toHaveText(/three$/);
});
