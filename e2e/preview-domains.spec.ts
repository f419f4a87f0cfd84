// The preview off localhost. These stories have a browser of their own, to which every name is loopback.
import { type Page, expect, test as base } from '@playwright/test';
import { startCaddy } from '../apps/api/test/support/caddy.ts';
import { freePort } from '../apps/api/test/support/mocks.ts';
import { HAS_CADDY } from '../apps/api/test/support/tools.ts';
import { holdBackTypeChecker } from './support/monaco.ts';
import { COOKIE_SHOP, openProject, tryCookies } from './support/preview.ts';
import { startServer } from './support/server.ts';
import { startOnHello } from './support/starter.ts';
import { workbench } from './support/workbench.ts';

const test = base.extend<{
  openEditor: (
    editor: string,
    apps: string,
  ) => Promise<{ app: ReturnType<typeof workbench>; page: Page }>;
}>({
  async openEditor({ playwright, launchOptions }, provide) {
    const cleanUps = [];
    await provide(async (editor, apps) => {
      const port = await freePort();
      const server = await startServer({
        CLOCHE_PORT: String(port),
        CLOCHE_PUBLIC_URL: editor,
        CLOCHE_APPS_URL: apps,
        CLOCHE_TRUST_PROXY: 'loopback',
        CLOCHE_WORKERS: '1',
      });
      cleanUps.push(() => server.stop());
      const caddy = editor.startsWith('https:') ? await startCaddy(port, editor, apps) : undefined;
      if (caddy) cleanUps.push(caddy.stop);
      const args = [
        ...launchOptions.args!,
        '--no-proxy-server',
        `--host-resolver-rules=MAP * 127.0.0.1:${caddy?.port ?? port}`,
      ];
      const browser = await playwright.chromium.launch({ ...launchOptions, args });
      cleanUps.push(() => browser.close());
      const context = await browser.newContext({ baseURL: editor, ignoreHTTPSErrors: true });
      const page = await context.newPage();
      await Promise.all([holdBackTypeChecker(page), startOnHello(page)]);
      const app = workbench(page);
      await app.open();
      return { app, page };
    });
    for (const cleanUp of cleanUps.toReversed()) await cleanUp();
  },
});

for (const [name, apps, inTab] of [
  ['two domains', 'https://*.apps.test', '[]'],
  ['one site', 'https://*.apps.cloche.test', '[fetched=1 script=1 socket=1 store=1]'],
]) {
  test(`behind Caddy on ${name}, the preview keeps cookies and a tab gets the page as it is`, async ({
    openEditor,
  }) => {
    test.skip(!HAS_CADDY);
    const { app, page } = await openEditor('https://play.cloche.test', apps);
    await openProject(app, { 'src/index.ts': COOKIE_SHOP });
    const url = await app.deploy();
    await tryCookies(app);
    await expect(page.getByRole('note')).toBeHidden();

    const tab = await page.context().newPage();
    const response = await tab.goto(url);
    await expect(tab.getByRole('heading')).toHaveText(inTab);
    expect(response.headers()['x-frame-options']).toBe('SAMEORIGIN');
    expect(await response.text()).not.toContain('<script');
  });
}

test('over plain HTTP the preview says what it lacks, and still follows the page', async ({
  openEditor,
}) => {
  const { app, page } = await openEditor('http://play.cloche.test', 'http://*.apps.test');
  await openProject(app, {
    'src/index.ts': COOKIE_SHOP,
    'assets/index.html':
      '<a href="/fetch">Go</a> <button onclick="console.log(6 * 7)">Log</button>',
  });
  await app.deploy();
  await expect(page.getByRole('note')).toContainText('This server has no HTTPS');
  await app.preview.getByText('Log').click();
  await expect(app.logs).toContainText('browser42');
  await app.button('Dismiss').click();
  await app.preview.getByText('Go').click();
  await expect(page.getByRole('note')).toContainText('cannot show pages that forbid framing');
  await app.button('Back').click();
  await expect(app.preview).toContainText('Go');
});
