import type { Page } from '@playwright/test';
import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

/** Saves a page in both themes, if pictures are asked for. */
async function picture(page: Page, name: string) {
  const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
  for (const colorScheme of folder ? (['dark', 'light'] as const) : []) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: `${folder}/${colorScheme}-${name}.png`, animations: 'disabled' });
  }
}

const PHONE = { viewport: { width: 360, height: 560 } };

test('two visitors talk in the chat room, and a reload brings back what was said', async ({
  app,
  page,
  browser,
}) => {
  const visitor = await (await browser.newContext(PHONE)).newPage();
  await app.openExample('Chat room');
  const url = await app.deploy();
  const sides = [app.preview, visitor.locator('body')];
  async function say(side, text: string) {
    await side.getByLabel('Message', { exact: true }).fill(text);
    await side.getByRole('button', { name: 'Send' }).click();
    await expect(side.getByRole('listitem').last()).toContainText(text);
  }
  await expect(app.preview.getByRole('status')).toHaveText('Live');
  await picture(page, 'chat-empty');

  const said = ['Is anyone here?', 'Yes! <b>Hello</b> from my phone', 'That was quick.'];
  await say(sides[0], said[0]);
  await visitor.goto(url);
  await say(sides[1], said[1]);
  await say(sides[0], said[2]);
  for (const side of sides) await expect(side.getByRole('listitem')).toContainText(said);
  await picture(page, 'chat');
  await picture(visitor, 'chat-phone');

  await visitor.reload();
  await expect(visitor.getByRole('listitem')).toContainText(said);
  await expect(visitor.getByRole('listitem')).toHaveCount(said.length);
  await expect(visitor.locator('.mine')).toContainText([said[1]]);
  await visitor.context().close();
});

test("a vote in the live poll moves every visitor's bars", async ({ app, page, browser }) => {
  const visitor = await (await browser.newContext(PHONE)).newPage();
  await app.openExample('Live poll');
  const url = await app.deploy();
  const option = (side, name: string) => side.getByRole('button', { name });
  await option(app.preview, 'Basil').click();
  await expect(option(app.preview, 'Basil')).toHaveText('Basil 1 vote 100%');

  await visitor.goto(url);
  await expect(option(visitor, 'Basil')).toHaveText('Basil 1 vote 100%');
  await option(visitor, 'Strawberries').click({ clickCount: 3 });
  for (const side of [app.preview, visitor]) {
    await expect(option(side, 'Strawberries')).toHaveText('Strawberries 3 votes 75%');
    await expect(option(side, 'Basil')).toHaveText('Basil 1 vote 25%');
  }
  await picture(page, 'poll');
  await picture(visitor, 'poll-phone');

  // A feed is logged when it ends.
  await visitor.context().close();
  await expect(app.logs).toContainText('/results');
});
