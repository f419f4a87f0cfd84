import axe from 'axe-core';
import { deployExample } from './support/examples.ts';
import { expect, test } from './support/test.ts';

test.use({ typeChecker: false, realStarter: true });

test('the starter is a page that counts in KV, and a first edit changes it', async ({ app }) => {
  await expect(app.projectMenu).toHaveText('Potted plant');
  await expect(app.openPath).toHaveText('src/index.ts');
  await app.deploy();
  await app.preview.getByRole('button', { name: 'Water it' }).click();
  await expect(app.preview).toContainText('Watered 1 time.');
  await expect(app.preview.locator('.leaf')).toHaveCount(4);
  await expect(app.logs).toContainText('Fern was watered');

  await app.code.replace("'Fern', color: 'mediumseagreen'", "'<Basil>', color: 'purple'");
  await app.button(/^Update/).click();
  await expect(app.preview.getByRole('heading')).toHaveText('Say hello to <Basil>');
  await expect(app.preview).toContainText('Watered 1 time.');
  await expect(app.preview.locator('.leaf').first()).toHaveCSS('fill', 'rgb(128, 0, 128)');
});

test('the gallery groups every example, and finds one by language, by word and by keyboard', async ({
  app,
  page,
}) => {
  const { examples } = await (await page.request.get('/api/examples')).json();
  const listed = examples.filter(({ group }) => group);
  const pictures: string[] = [];
  page.on(
    'request',
    (request) => request.url().includes('/picture') && pictures.push(request.url()),
  );
  await app.button('Examples').click();
  const gallery = page.getByRole('dialog', { name: 'Examples' });
  const titles = gallery.locator('label strong');
  const groups = gallery.getByRole('heading', { level: 3 });
  await expect(titles).toHaveText(listed.map(({ title }) => title));
  await expect(groups).toHaveCount(5);
  await expect(titles.locator('..').filter({ hasText: 'Needs the internet' })).toContainText([
    'DNS over HTTPS',
    'DNS over HTTPS in Rust',
    'Parallel proxy',
    'Fastly: CDN front',
  ]);
  await expect(gallery.locator('img:visible').first()).toHaveJSProperty('naturalWidth', 480);
  expect(pictures.filter((url) => !url.endsWith('theme=light'))).toEqual([]);

  await gallery.getByRole('radio').first().focus();
  for (const { title } of listed) {
    await expect(gallery.getByRole('heading', { name: title, exact: true })).toBeVisible();
    await expect(gallery.locator('label:has(:checked)')).toBeInViewport();
    await page.keyboard.press('ArrowDown');
  }

  await app.button('C').click();
  await expect(titles).toHaveText(['Image resizing', 'Rate limiter', 'Hello in C', 'Counter in C']);
  await expect(groups).toHaveCount(3);
  await gallery.getByRole('searchbox').fill('websocket');
  await expect(gallery).toContainText('No example fits');
  await expect(app.button('Open example')).toBeDisabled();
  await app.button('All').click();
  await expect(titles).toHaveText(['Chat room']);
  await gallery.getByRole('searchbox').press('Enter');
  await expect(app.projectMenu).toHaveText('Chat room');

  await app.button('Examples').click();
  await gallery.getByText('Static site').dblclick();
  await expect(app.projectMenu).toHaveText('Static site');
});

test("an example's page sends its requests and shows the replies", async ({
  page,
  server,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 40[01]/);
  const card = (index: number) => page.locator('try-it').nth(index);
  async function send(index: number, reply: RegExp) {
    await card(index).getByRole('button', { name: 'Send' }).click();
    await expect(card(index).getByRole('status')).toHaveText(reply);
  }

  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto(await deployExample(server.url, 'hono-api'));
  await card(0).getByLabel('body').fill('{}');
  await send(0, /^400.*Send JSON with a/s);
  await card(0).getByLabel('body').fill('{ "title": "<i>Repot</i>" }');
  await send(0, /^201.*"title": "<i>Repot<\/i>"/s);
  await send(1, /^200.*"done": true/s);
  await send(3, /^204\d+ ms$/);
  await send(2, /^200.*\[\]$/);

  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] }),
    );
    expect(violations).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

  await page.goto(await deployExample(server.url, 'assemblyscript-tokens'));
  await send(1, /^401.*needs a valid token/);
  await send(0, /^200.*Ada\.\d+\.\w{64}$/);
  await expect(card(1).getByLabel('header')).toHaveValue(/Bearer Ada\./);
  await send(1, /^200.*Welcome, Ada\./);
});
