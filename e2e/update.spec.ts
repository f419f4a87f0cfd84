import { expect, test } from './support/test.ts';
import { answering, workbench } from './support/workbench.ts';

test.use({ typeChecker: false });

const COUNTER = `export default {
  async fetch(request, env) {
    const { pathname } = new URL(request.url);
    if (pathname !== '/bed') return new Response('elsewhere');
    return new Response(['fern', await env.KV.increment('visits'), env.HERB].join(' '));
  },
};`;
const NEWER = 'The code is newer than what is live';

test('saving updates in place, and Build & Deploy starts afresh', async ({ app, page }) => {
  await app.code.replaceAll(COUNTER);
  const url = await app.deploy(() => app.code.input.press('ControlOrMeta+s'));
  await expect(app.notice).toContainText('first deploy');
  await app.enterName('Preview path', '/bed');
  await expect(app.preview).toHaveText('fern 1');

  await app.code.typeAtEnd(';');
  await expect(app.status).toHaveText(NEWER);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.status).toContainText('Deployed in');

  await app.code.replace('fern', 'moss');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(app.preview).toHaveText('moss 2');
  await expect(app.status).toContainText('Updated in');
  await expect(app.link).toHaveText(url);
  await expect(app.logs.getByText('GET /bed')).toHaveCount(2);

  await app.code.typeAtEnd('@');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(app.status).toHaveText('Build failed');
  await app.button('Reload preview').click();
  await expect(app.preview).toHaveText('moss 3');
  await app.code.input.press('Backspace');
  await expect(app.status).toHaveText('Live');

  await app.show('Env');
  await app.field('Name').fill('HERB');
  await app.enterName('Value', 'sage');
  await app.field('Value of HERB').press('Enter');
  await expect(app.field('Value of HERB')).toHaveValue('sage');
  await expect(app.status).toHaveText('Env is newer than what is live');
  await app.button('Update').click();
  await expect(app.preview).toHaveText('moss 4 sage');

  await app.show('Deployments');
  await expect(app.panel('Deployments').getByRole('listitem')).toHaveText([/2 updates/]);
  await app.choose('Earlier sources', 'As first deployed');
  await expect(app.code.text).toContainText('fern');
  await expect(app.status).toHaveText(NEWER);
  await app.button('Restore this source').click();
  await expect(app.status).toContainText('Updated in');

  await app.show('Preview');
  await app.deploy();
  await expect(app.status).toContainText('new URL, empty store');
  await expect(app.preview).toHaveText('moss 1 sage');
});

test('two tabs stay in step, and a save after the end deploys anew', async ({ app, newTab }) => {
  await app.code.replaceAll(answering("'first'"));
  await app.saved();
  const other = workbench(await newTab());
  await other.open();
  const url = await app.deploy();
  await expect(other.link).toHaveText(url);

  await app.code.replace('first', 'second');
  await expect(other.status).toHaveText(NEWER);
  await other.button('Update').click();
  await expect(app.preview).toHaveText('second');
  await expect(app.status).toHaveText('Live');

  await other.show('Deployments');
  await other.button('Stop').click();
  await expect(app.status).toHaveText('No longer live');
  await app.code.input.press('ControlOrMeta+s');
  await expect(app.notice).toContainText('had ended, so this is a new one');
  await expect(app.link).not.toHaveText(url);
  await expect(other.status).toHaveText('Live');
});

test('a reload keeps the cursor, the path and the request', async ({ app, page }) => {
  await expect(page).toHaveTitle(/^Hello.* · Cloche$/);
  await app.code.replaceAll(`${'\n'.repeat(200)}${COUNTER}`);
  await app.deploy();
  await app.enterName('Preview path', '/bed');
  await expect(app.preview).toHaveText('fern 1');
  await app.show('HTTP');
  await page.getByLabel('Method').selectOption('PUT');
  await app.field('Request body').fill('half written');
  await app.code.input.press('ControlOrMeta+End');
  await page.keyboard.press('ArrowUp');
  await app.saved();

  await page.reload();
  await expect(app.code.cursorLine).toHaveText('206');
  await expect(app.preview).toHaveText('fern 2');
  await expect(app.status).toHaveText('Live');
  await app.show('HTTP');
  await expect(app.field('Request body')).toHaveValue('half written');

  await app.openExample('Guestbook');
  await expect(page).toHaveTitle('Guestbook · Cloche');
  await app.deploy();
  await expect(app.field('Preview path')).toHaveValue('/');
  await app.show('HTTP');
  await expect(page.getByLabel('Method')).toHaveValue('GET');
});

test.describe(() => {
  test.use({
    settings: { CLOCHE_LIMIT_LIFETIME_SECONDS: '600', CLOCHE_LIMIT_MAX_LIFETIME_SECONDS: '602' },
  });

  test('the countdown is extended, up to the maximum', async ({ app, page }) => {
    const timer = page.getByRole('timer', { name: 'Time left' });
    await app.deploy();
    const before = await timer.getAttribute('title');
    await expect(timer).toHaveText(/^9:([0-4]\d|5[0-7])$/);
    await app.button('Extend').click();
    await expect(timer).not.toHaveAttribute('title', before!);
    await app.button('Maximum reached').click();
    await expect(app.notice).toContainText('all the time that the server allows');
  });
});
