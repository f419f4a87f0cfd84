// Follows docs/tutorial.md with the code that is on the page. With CLOCHE_TEST_SCREENSHOTS set to a
// folder, it also saves the page's pictures there, in tutorial/.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/test.ts';

const tutorial = readFileSync(new URL('../docs/tutorial.md', import.meta.url), 'utf8');
const blocks = [...tutorial.matchAll(/^```\w+\r?\n([^]*?)^```/gm)].map(([, code]) => code);

test.use({ realStarter: true });

test('the tutorial works as it is written', async ({ app, page, expectedErrors }) => {
  expectedErrors.push(/status of 404.*style\.css/);
  const [hello, pollPage, poll, style, badVote, fix, ...unused] = blocks;
  expect(unused).toEqual([]);
  async function picture(name: string) {
    const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
    if (!folder) return;
    await app.saved();
    await page.screenshot({ path: join(folder, `tutorial/${name}.png`), animations: 'disabled' });
  }
  const fern = (votes: number) => app.preview.getByRole('button', { name: `Fern: ${votes}` });
  await page.setViewportSize({ width: 1200, height: 760 });

  await test.step('Say hello', async () => {
    await app.choose(/^Project: /, 'New project');
    await expect(app.projectMenu).toHaveText('Untitled');
    await expect(app.code.text).toContainText("Response('Hello')");
    await app.code.replaceAll(hello);
    const url = await app.deploy();
    await expect(app.preview).toHaveText('Hello, world!');
    await expect(app.logs).toContainText('GET /');
    await picture('hello');
    const tab = await page.context().newPage();
    await tab.goto(`${url}?name=Fern`);
    await expect(tab.locator('body')).toHaveText('Hello, Fern!');
    await tab.close();
  });

  await test.step('Count votes', async () => {
    await app.addFile('src/page.ts', pollPage);
    await app.file('index.ts').click();
    await expect(app.openPath).toHaveText('src/index.ts');
    await app.code.replaceAll(poll);
    await app.button('Update').click();
    await fern(0).click();
    await expect(fern(1)).toBeVisible();
  });

  await test.step('Add a stylesheet', async () => {
    await app.addFile('assets/style.css', style);
    await page.keyboard.press('ControlOrMeta+s');
    await expect(fern(1)).toHaveCSS('color', 'rgb(255, 255, 255)');
    await fern(1).click();
    await expect(fern(2)).toBeVisible();
  });

  await test.step('Look inside', async () => {
    await expect(app.logs).toContainText('Fern now has 2');
    await app.logs
      .getByRole('button', { name: /POST \/ / })
      .last()
      .click();
    await expect(app.logs.getByRole('list')).toContainText(/increment Fern.*get Cactus/s);
    await app.logs.getByRole('list').scrollIntoViewIfNeeded();
    await picture('logs');

    await app.show('KV');
    await page.getByRole('navigation', { name: 'Keys' }).getByText('Fern').click();
    await expect(app.field('Value')).toHaveValue('2');
    await app.field('Value').fill('41');
    await app.button('Save').click();
    await expect(page.getByRole('navigation', { name: 'Keys' })).toContainText('2 B');
    await app.show('Preview');
    await app.button('Reload preview').click();
    await expect(fern(41)).toBeVisible();
  });

  await test.step('Find an error', async () => {
    await app.show('HTTP');
    await page.getByLabel('Method').selectOption('POST');
    await app.field('Request headers').fill('content-type: application/x-www-form-urlencoded');
    await app.field('Request body').fill(badVote.trim());
    await app.button('Send').click();
    await expect(app.panel('HTTP')).toContainText(/500.*Unknown plant: Triffid/s);
    await app.logs.getByRole('button', { name: /^src\/index\.ts:12:/ }).click();
    await expect(app.code.cursorLine).toHaveText('12');
    await picture('error');

    await app.code.replace(/throw .*/.exec(poll)![0], fix.trim());
    await app.button('Update').click();
    await expect(app.status).toContainText('Updated in');
    await app.button('Send').click();
    await expect(app.panel('HTTP')).toContainText(/400.*Unknown plant/s);
    await expect(app.code.errorMarks).toHaveCount(0);
  });

  await test.step('Share it', async () => {
    await app.button('Share').click();
    await page.goto(await app.field('Link').inputValue());
    await expect(app.file('style.css')).toBeVisible();
    await expect(app.code.text).toContainText('status: 400');
  });
});
