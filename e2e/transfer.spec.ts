import { readFile } from 'node:fs/promises';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { answeringModule, packageOf } from '../apps/api/test/support/prebuilt.ts';
import { drop } from './support/drop.ts';
import { expect, test } from './support/test.ts';
import { PNG, answering } from './support/workbench.ts';

test.use({ typeChecker: false });

test('dropped files and folders are added, and an image is shown and served', async ({
  app,
  page,
}) => {
  await drop(app.code.text, { 'assets/art/leaf.png': PNG, 'notes.txt': 'Water daily' });
  await expect(app.notice).toContainText('Added 2 files');
  await app.file('leaf.png').click();
  await expect(page.getByRole('figure')).toContainText('2 × 2');
  await app.deploy();
  await app.enterName('Preview path', '/art/leaf.png');
  await expect(app.preview.getByRole('img')).toHaveJSProperty('naturalWidth', 2);
});

test('a dropped file that replaces another can be undone', async ({ app }) => {
  await app.code.replaceAll('// mine');
  await drop(app.file('src'), { 'index.ts': '// dropped' });
  await expect(app.code.text).toHaveText('// dropped');
  await app.button('Undo').click();
  await expect(app.code.text).toHaveText('// mine');
});

test("a project's folder opens as a project", async ({ app }) => {
  await drop(app.code.text, {
    'fern/src/index.ts': answering("'fern'"),
    'fern/node_modules/x/index.js': '',
  });
  await expect(app.projectMenu).toHaveText('fern');
  await expect(app.file('node_modules')).toBeHidden();
  await app.deploy();
  await expect(app.preview).toHaveText('fern');
});

test('a zip made on Windows is imported, runs, and is exported whole', async ({ app, page }) => {
  const source = answering("'grüße'");
  const archive = zipSync({
    'moss\\src\\index.ts': Buffer.from(`\ufeff${source.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'moss\\assets\\leaf.png': PNG,
  });
  await app.pick(() => app.choose(/^Project: /, 'Import a zip'), { 'moss.zip': archive });
  await expect(app.projectMenu).toHaveText('moss');
  await app.deploy();
  await expect(app.preview).toHaveText('grüße');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    app.choose(/^Project: /, 'Export as a zip'),
  ]);
  const files = unzipSync(await readFile(await download.path()));
  expect(download.suggestedFilename()).toBe('moss.zip');
  expect(Buffer.from(files['moss/assets/leaf.png'])).toEqual(PNG);
  expect(Buffer.from(files['moss/src/index.ts']).toString().replaceAll('\r', '')).toBe(source);

  await app.pick(() => app.choose(/^Project: /, 'Import a zip'), { 'no.zip': strToU8('words') });
  await expect(app.notice).toContainText('no.zip');
  await expect(app.projectMenu).toHaveText('moss');
});

test('a module that was built elsewhere opens as a project, and a new build replaces it', async ({
  app,
  page,
}) => {
  await drop(app.code.text, { 'fern.wasm': answeringModule('first') });
  await expect(app.projectMenu).toHaveText('fern');
  await app.deploy();
  await expect(app.preview).toHaveText('first');

  await drop(page.getByText('This is the program'), { 'other.wasm': answeringModule('again') });
  await expect(app.notice).toContainText('Replaced module.wasm');
  await app.deploy();
  await expect(app.preview).toHaveText('again');

  const archive = await packageOf({
    'moss/fastly.toml': 'name = "moss"',
    'moss/bin/main.wasm': answeringModule('moist'),
  });
  await app.pick(() => app.choose(/^Project: /, 'Import a zip'), { 'moss.tar.gz': archive });
  await expect(app.code.text).toHaveText('name = "moss"');
  await app.deploy();
  await expect(app.preview).toHaveText('moist');
});

test("a Rust project's folder opens without what cargo has built", async ({ app }) => {
  await drop(app.code.text, {
    'crab/Cargo.toml': '[package]',
    'crab/src/main.rs': 'mod routes;',
    'crab/src/routes.rs': '',
    'crab/target/wasm32-wasip1/debug/crab.wasm': '',
  });
  await expect(app.openPath).toHaveText('src/main.rs');
  await expect(app.button('Host API')).toHaveAttribute('title', 'For Rust');
  await expect(app.notice).toContainText('Left out: target.');
  await expect(app.file('target')).toBeHidden();
});
