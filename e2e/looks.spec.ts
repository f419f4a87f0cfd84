// Walks through every panel. With CLOCHE_TEST_SCREENSHOTS set to a folder, it also photographs them.
import { checkLooks } from './support/looks.ts';
import { expect, test } from './support/test.ts';

const LOOKS = [
  { name: 'light', colorScheme: 'light', width: 1440, height: 900 },
  { name: 'dark', colorScheme: 'dark', width: 1440, height: 900 },
  { name: 'phone', colorScheme: 'light', width: 390, height: 800 },
] as const;

test.use({ realStarter: true });

for (const { name, colorScheme, width, height } of LOOKS) {
  test(`${name}: every panel fits, and has no serious axe finding`, async ({ app, page }) => {
    test.slow();
    const check = (panel: string) => checkLooks(page, `${name}-${panel}`);
    async function checkAndClose(panel: string, content: string) {
      await expect(page.getByRole('dialog')).toContainText(content);
      await check(panel);
      await page.keyboard.press('Escape');
      await expect(page.getByRole('dialog')).toBeHidden();
    }
    const side = (pane: string) =>
      name === 'phone' && page.getByRole('navigation', { name: 'Pane' }).getByText(pane).click();

    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    await check('start');
    await app.deploy();
    for (let drops = 1; drops <= 4; drops++) {
      await app.preview.getByRole('button', { name: 'Water it' }).click();
      await expect(app.preview).toContainText(`Watered ${drops}`);
    }
    await expect(app.logs).toContainText(/drops: 4.*GET \//s);
    await page.mouse.move(0, 0);
    await check('starter');
    await app.button('Examples').click();
    await checkAndClose('gallery', 'A whole app in three files');
    await app.openExample('Guestbook');
    await app.deploy();
    await app.preview.getByLabel('Name').fill('A visitor');
    await app.preview.getByLabel('Message').fill('Lovely ferns');
    await app.preview.getByRole('button', { name: 'Sign' }).click();
    await expect(app.preview.getByText('Lovely ferns')).toBeVisible();
    await app.logs
      .getByRole('button', { name: /GET \/ / })
      .last()
      .click();
    await app.logs.getByRole('list').scrollIntoViewIfNeeded();
    await check('preview');
    await app.button('Show a QR code').click();
    await checkAndClose('qr', 'http');

    await app.show('HTTP');
    await app.button('Send').click();
    await expect(app.panel('HTTP')).toContainText('Lovely ferns');
    await check('http');
    await app.show('KV');
    await page.getByRole('navigation', { name: 'Keys' }).getByRole('button').first().click();
    await expect(app.field('Value')).toBeVisible();
    await check('kv');
    await app.show('Env');
    await app.field('Value').fill('sesame');
    await app.enterName('Name', 'API_KEY');
    await check('env');

    await side('Code');
    await app.code.replaceAll("const size: number = 'large';\nexport default {");
    await app.button('Build & Deploy').click();
    await expect(app.status).toHaveText('Build failed');
    await side('Output');
    await app.show('Deployments');
    await expect(app.button('Stop')).toBeVisible();
    await check('deployments');

    await side('Files');
    await app.file('icon.svg').press('Delete');
    await check('files');
    await app.button('Dismiss').click();
    await app.file('README.md').click();
    await expect(page.locator('.markdown')).toBeVisible();
    await check('readme');
    await app.projectMenu.click();
    await checkAndClose('projects', 'Potted plant');
    await app.button('More').click();
    await checkAndClose('more', 'Theme');
    await app.button('Share').click();
    await checkAndClose('share', 'permanent');
    await app.choose('More', 'Open a file');
    await checkAndClose('quick-open', 'page.ts');
    await app.choose('More', 'Keyboard shortcuts');
    await checkAndClose('shortcuts', 'F6');
    await app.openExample('Counter in WAT');
    await expect(app.code.text).toContainText('module');
    await check('wat');
    await side('Files');
    await app.button('Host API').click();
    await checkAndClose('host-api', 'hostcall_init_mm');
  });
}
