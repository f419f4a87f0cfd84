import { strToU8, zipSync } from 'fflate';
import { expect, test } from './support/test.ts';

const FILES = {
  '.dev.vars': 'SECRET_KEY=1\nVITE_TITLE=Garden',
  'package.json': '{ "dependencies": { "hono": "*", "zod": "*" } }',
  'tsconfig.json': '{ "compilerOptions": {  } }',
  'index.html': '<script type="module" src="/src/main.ts"></script>\n',
  'src/main.ts': `import { count } from './[shared].ts';\ndocument.title = String({ count }.count);\n`,
  'src/[shared].ts': 'export const count = 1;\n',
  'src/tools.ts': 'export const wateringCan = 2;\n',
  'src/style.css': '',
  'src/note.tsx': `/** @jsxImportSource hono/jsx */\nexport const note = <p>if Basil</p>;\n`,
  'server.ts': `import { Hono } from 'hono';
import { count } from './src/[shared].ts';
export default new Hono().get('/', (c) => c.json(count));
`,
  'assets/c.js': 'let = ;\n',
};

test('a site with a server gets completion, imports, renames and definitions', async ({
  app,
  page,
  mocks,
}) => {
  const { code } = app;
  mocks.registry.publishInstalled('zod');
  const zip = zipSync(
    Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, strToU8(text)])),
  );
  await app.pick(() => app.run('import zip'), { 'garden.zip': zip });
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([/assets\/c\.js:1:/]);

  async function open(name: string) {
    await app.file(name).click();
    await expect(app.openPath).toContainText(name);
  }
  async function complete(typed: string, offered: string, result: string, withheld?: string) {
    await code.typeAtEnd(`\n${typed}`);
    await expect(code.suggestion(offered).first()).toBeVisible();
    if (withheld) await expect(code.suggestion(withheld)).toBeHidden();
    await code.suggestion(offered).first().click();
    await expect(code.text).toContainText(result);
  }

  await test.step('a rename reaches both sides, and is undone in one step', async () => {
    await open('main.ts');
    await code.select('count }.');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('total');
    await page.keyboard.press('Enter');
    await expect(code.text).toContainText('import { total }');
    await expect(code.text).toContainText('{ count: total }.count');
    await open('server.ts');
    await expect(code.text).toContainText('c.json(total)');
    await code.input.press('ControlOrMeta+z');
    await open('[shared].ts');
    await expect(code.text).toContainText('const count');
    await open('main.ts');
    await expect(code.text).toContainText('{ count }.count');

    // Redone in one file and undone from the palette, it spares what was typed in between.
    await open('server.ts');
    await code.input.press('ControlOrMeta+Shift+z');
    await open('main.ts');
    await expect(code.text).toContainText('{ count: total }.count');
    await code.typeAtEnd('// later');
    await app.run('undo renamed');
    await expect(code.text).toContainText('{ count }.count');
    await expect(code.text).toContainText('// later');
  });

  await test.step('F12 opens types, read-only', async () => {
    for (const [file, name, path, declaration] of [
      ['main.ts', 'document', 'lib.dom.d.ts', 'declare var document'],
      ['server.ts', 'Hono()', /hono\/.*hono\.d\.ts$/, 'class Hono'],
    ] as const) {
      await open(file);
      await code.select(name);
      await page.keyboard.press('ArrowLeft');
      await page.keyboard.press('F12');
      await expect(app.openPath).toHaveText(path);
      await page.keyboard.type('x');
      await expect(page.locator('.monaco-editor-overlaymessage')).toContainText('read-only');
      await expect(code.text).toContainText(declaration);
    }
  });

  await test.step('server code', async () => {
    await open('server.ts');
    await complete('process.env.', 'SECRET_KEY', 'env.SECRET_KEY');
    await complete('wateringC', 'wateringCan', `import { wateringCan } from './src/tools.ts';`);
    await complete('secureHea', 'secureHeaders', `from 'hono/secure-headers';`);
    await complete(`import 'hono/co`, 'hono/cors', `import 'hono/cors`);
    await complete(`import './src/`, 'tools.ts', `import './src/tools.ts`);
    await complete('HTML', 'HTMLRewriter', 'HTMLRewriter', 'HTMLAnchorElement');
    // Nothing imports this package, so its types were asked for by the first completion.
    await expect(async () => {
      await code.typeAtEnd('\nZodErro');
      await code.suggestion('ZodError').first().click({ timeout: 5000 });
    }).toPass();
    await expect(code.text).toContainText(`import { ZodError } from 'zod`);
  });

  await test.step('browser code', async () => {
    await open('main.ts');
    await complete('import.meta.env.', 'VITE_TITLE', 'env.VITE_TITLE', 'SECRET_KEY');
    await open('c.js');
    await code.replaceAll('');
    await complete('document.querySelectorA', 'querySelectorAll', 'document.querySelectorAll');
    await open('note.tsx');
    const plain = await page.evaluate(() => getComputedStyle(document.body).color);
    await expect(code.text.getByText('Basil').last()).toHaveCSS('color', plain);
  });

  await test.step('HTML, CSS and JSON', async () => {
    await open('index.html');
    await complete('<link href="/src/', 'style.css', '/src/style.css');
    await code.replaceAll('');
    await complete('<blockq', 'blockquote', '<blockquote');
    await open('style.css');
    await complete('p { backdrop-f', 'backdrop-filter', 'backdrop-filter:');
    await open('tsconfig.json');
    await code.select('  }');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('"jsxI');
    await code.suggestion('jsxImportSource').click();
    await expect(code.text).toContainText('"jsxImportSource":');
  });
});
