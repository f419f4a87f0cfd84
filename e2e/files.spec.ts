import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test('files and folders are made, renamed and deleted, and the build sees it', async ({ app }) => {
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
  await expect(app.file('herb.ts')).toBeHidden();
  await app.button('Undo').click();
  await expect(app.code.text).toContainText('sage');
  await app.file('beds').hover();
  await app.button('Delete beds').click();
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

test('open files have tabs, and quick open finds the others', async ({ app, page }) => {
  const tabs = page.getByRole('navigation', { name: 'Open files' }).getByTitle(/^(src|assets)/);
  await app.openExample('Guestbook');
  await app.file('page.ts').click();
  await page.keyboard.press('ControlOrMeta+p');
  await page.getByRole('combobox', { name: 'File name' }).fill('stcss');
  await page.keyboard.press('Enter');
  await expect(tabs).toHaveText(['index.ts', 'page.ts', 'style.css']);
  await expect(app.code.input).toBeFocused();

  await app.button('Close assets/style.css').click();
  await expect(app.openPath).toHaveText('src/page.ts');
  await app.saved();
  await page.reload();
  await expect(tabs).toHaveText(['index.ts', 'page.ts']);
});

test('a file moves by dragging, or by a name with a path', async ({ app }) => {
  await app.openExample('Guestbook');
  await app.file('page.ts').click();
  await app.file('page.ts').dragTo(app.file('assets'));
  await expect(app.openPath).toHaveText('assets/page.ts');
  await app.file('page.ts').press('F2');
  await app.enterName('File name', '../src/views/page.ts');
  await expect(app.openPath).toHaveText('src/views/page.ts');
});

test('go to definition crosses files, and Format tidies one', async ({ app, page }) => {
  await app.addFile('src/herb.ts', "// Herbs\n\nexport const word={a:1,\nb:'sage'}");
  await app.file('index.ts').click();
  await app.code.replaceAll("import { word } from './herb';\nword");
  await app.showProblems();
  await expect(app.problems).toHaveText('No problems found.');
  await app.code.input.press('F12');
  await expect(app.openPath).toHaveText('src/herb.ts');
  await expect(app.code.cursorLine).toHaveText('3');

  await page.keyboard.press('Shift+Alt+F');
  await expect(app.code.text).toContainText("export const word = { a: 1, b: 'sage' };");
  await app.code.input.press('ControlOrMeta+z');
  await expect(app.code.text).toContainText('word={a:1,');
  await app.code.replaceAll('const = ;');
  await app.button('Format').click();
  await expect(app.notice).toContainText('src/herb.ts');
  await expect(app.code.text).toHaveText('const = ;');
});
