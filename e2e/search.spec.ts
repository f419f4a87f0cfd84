import { strToU8, unzipSync, zipSync } from 'fflate';
import { readFile } from 'node:fs/promises';
import { expect, test } from './support/test.ts';
import { PNG } from './support/workbench.ts';

test.use({ typeChecker: false });

const TEXTS = {
  'src/index.ts': `import { sage } from './herbs.ts';\nexport default { fetch: () => new Response(sage) };\n`,
  'src/herbs.ts': `export const sage = 'Sage';\r\n// sagebrush IHDR\r\n`,
  'notes.md': `# sage\n\n${'a'.repeat(60)}!\n`,
};
const FILES = {
  ...Object.fromEntries(Object.entries(TEXTS).map(([path, text]) => [path, strToU8(text)])),
  'assets/leaf.png': PNG,
};

test('files are searched and replaced in, imports follow a move, and F1 has the commands', async ({
  app,
  page,
}) => {
  async function exported() {
    const [download] = await Promise.all([page.waitForEvent('download'), app.run('export zip')]);
    const { 'herbs/assets/leaf.png': picture, ...texts } = unzipSync(
      await readFile(await download.path()),
    );
    expect(Buffer.from(picture)).toEqual(PNG);
    return Object.fromEntries(
      Object.entries(texts).map(([path, bytes]) => [
        path.replace('herbs/', ''),
        Buffer.from(bytes).toString(),
      ]),
    );
  }
  await app.pick(() => app.run('import zip'), { 'herbs.zip': zipSync(FILES) });
  await expect(app.code.text).toContainText('sage');

  const [pattern, replacement] = [app.field('Search in files'), app.field('Replace with')];
  const status = page.getByRole('status', { name: 'Search status' });
  const results = page.getByRole('list', { name: 'Results' });
  await page.keyboard.press('ControlOrMeta+Shift+f');
  await expect(pattern).toBeFocused();
  await pattern.fill('IHDR');
  await expect(status).toHaveText('1 result in 1 file');
  await pattern.fill('sage');
  await expect(status).toHaveText('6 results in 3 files');
  await app.button('Match case').click();
  await app.button('Match whole words').click();
  await expect(status).toHaveText('4 results in 3 files');

  await results.getByRole('button', { name: '# sage' }).click();
  await expect(app.openPath).toHaveText('notes.md');
  await expect(app.code.input).toBeFocused();

  await app.button('Use a regular expression').click();
  await pattern.fill('s(age');
  await expect(status).toContainText('Unterminated group');
  await pattern.fill('(a+)+$');
  await expect(status).toContainText('The search was stopped');
  await pattern.fill('s(age)');
  await replacement.fill('bor$1');
  await expect(results).toContainText('# sageborage');
  await results.getByRole('button', { name: '# sage' }).hover();
  await app.button('Replace at notes.md:1').click();
  await expect(status).toHaveText('3 results in 2 files');
  await app.button('Replace all').click();
  await expect(status).toHaveText('No results.');
  expect(await exported()).toEqual({
    'src/index.ts': TEXTS['src/index.ts'].replaceAll('sage', 'borage'),
    'src/herbs.ts': `export const borage = 'Sage';\r\n// sagebrush IHDR\r\n`,
    'notes.md': TEXTS['notes.md'].replace('sage', 'borage'),
  });
  await page.keyboard.press('ControlOrMeta+z');
  await expect(status).toHaveText('3 results in 2 files');
  await app.code.input.press('ControlOrMeta+z');
  await expect(status).toHaveText('4 results in 3 files');

  await pattern.press('Escape');
  await app.file('herbs.ts').press('F2');
  await app.enterName('File name', '../lib/plants.ts');
  await expect(app.notice).toContainText('updated paths in 1 file');
  await app.deploy(() => app.run('build deploy'));
  await expect(app.preview).toHaveText('Sage');
  await app.run('undo moved');
  await expect(app.file('herbs.ts')).toBeVisible();
  expect(await exported()).toEqual(TEXTS);

  await app.file('herbs.ts').click();
  await app.code.replace("'Sage'", "'Thyme'");
  await app.run('update live');
  await expect(app.preview).toHaveText('Thyme');
  await Promise.all([
    page.waitForResponse((response) => response.url().endsWith('/extend') && response.ok()),
    app.run('extend'),
  ]);
  await app.file('notes.md').click();

  await page.keyboard.press('F1');
  await expect(page.getByRole('option', { name: 'Toggle Line Comment' })).toContainText('Ctrl /');
  await page.keyboard.press('Escape');
  await app.run('transform uppercase');
  await expect(app.code.text).toContainText('# SAGE');
  await app.run('dark theme');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  for (const words of ['share project', 'open manual']) {
    await app.run(words);
    await expect(page.getByRole('dialog')).toBeVisible();
    await page.getByRole('dialog').getByRole('button', { name: 'Close', exact: true }).click();
  }
  await app.run('new file');
  await expect(app.field('File name')).toBeFocused();
});
