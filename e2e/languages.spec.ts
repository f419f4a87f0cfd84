import { HAS_RUST } from '../apps/api/test/support/rust.ts';
import { expect, test } from './support/test.ts';

const STARTERS = [
  { name: 'C', word: 'printf("Greeting', file: 'src/main.c', line: 13, api: 'Terrarium' },
  { name: 'Rust', word: 'hostcalls::debug', file: 'src/lib.rs', line: 5, api: 'guest_app' },
  {
    name: 'AssemblyScript',
    word: 'console.log',
    file: 'assembly/index.ts',
    line: 4,
    api: 'run_user',
  },
  { name: 'WAT', word: 'call $log', file: 'src/main.wat', line: 9, api: 'hostcall_init_mm' },
];

for (const { name, word, file, line, api } of STARTERS) {
  test(`${name}: the starter is highlighted and deploys, an error leads to its line, and the API opens`, async ({
    app,
    page,
  }) => {
    test.skip(name === 'Rust' && !HAS_RUST);
    await app.openExample(`Hello in ${name}`);
    await expect(app.openPath).toHaveText(file);
    const colours = () =>
      app.code.text
        .locator('span > span')
        .evaluateAll(
          (tokens) => new Set(tokens.map((token) => getComputedStyle(token).color)).size,
        );
    await expect.poll(colours).toBeGreaterThan(3);
    await app.deploy();
    await expect(app.preview).toContainText(`Hello from ${name}!`);
    await expect(app.logs).toContainText(/Greeting|Hello/);

    await app.code.replace(word, `nowhere_${word}`);
    if (name === 'C') await app.code.replace('nowhere_printf', 'nowhere += printf');
    await app.code.input.press('ControlOrMeta+Home');
    await app.button('Build & Deploy').click();
    await page
      .getByRole('region', { name: 'Build errors' })
      .getByRole('button', { name: `${file}:${line}:` })
      .first()
      .click();
    await expect(app.code.cursorLine).toHaveText(String(line));

    await app.button('Host API').click();
    const source = page.getByRole('dialog').locator('.view-lines');
    await expect(source).toContainText(api);
    await source.click();
    await page.keyboard.type('zzz');
    await expect(page.getByText('Cannot edit in read-only editor').first()).toBeVisible();
    await expect(source).not.toContainText('zzz');
  });
}

test('AssemblyScript has its own types, and a definition opens in the host API', async ({
  app,
  page,
}) => {
  await app.openExample('Hello in AssemblyScript');
  await app.code.replaceAll(
    "import { Time } from './http_guest';\n@inline function f(): u32 { return Time.now().hours; }\nfetch;\nTime",
  );
  await app.showProblems();
  await expect(app.problems.getByRole('button')).toHaveText([
    /'hours' does not exist/,
    /Cannot find name 'fetch'/,
  ]);
  await app.code.input.press('F12');
  await expect(page.getByRole('dialog')).toContainText('export class Time');
});

test('a language that the server lacks is said to be missing, with the way to enable it', async ({
  app,
  page,
}) => {
  const languages = [{ language: 'rust', unavailable: 'Run "npm run setup:rust".' }];
  await page.route('/api/languages', (route) => route.fulfill({ json: { languages } }));
  await app.openExample('Hello in Rust');
  await expect(page.getByRole('note')).toHaveText(
    'LANGUAGE_UNAVAILABLE: Run "npm run setup:rust".',
  );
});
