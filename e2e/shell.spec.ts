import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test.use({ typeChecker: false });

test('the theme follows the system until one is chosen, and the choice lasts', async ({
  app,
  page,
}) => {
  const root = page.locator('html');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(root).toHaveAttribute('data-theme', 'dark');
  await expect(page.locator('.monaco-editor').first()).toHaveClass(/vs-dark/);
  await app.choose('More', 'Light');
  await expect(root).toHaveAttribute('data-theme', 'light');
  await page.reload();
  await expect(app.code.text).toBeVisible();
  await expect(root).toHaveAttribute('data-theme', 'light');
});

test('panes are resized by pointer and by keyboard, and keep their size', async ({ app, page }) => {
  const divider = page.getByRole('separator', { name: 'Resize the editor' });
  const position = async () => Math.round((await divider.boundingBox())!.x);
  await app.deploy();
  await page.mouse.move(await position(), 300);
  await expect(divider).toHaveAttribute('data-separator', 'hover');
  await page.mouse.down();
  // Across the preview, whose frame must not swallow the drag.
  await page.mouse.move(1000, 300, { steps: 20 });
  await page.mouse.up();
  await expect.poll(position).toBeCloseTo(1000, -1);
  await divider.press('ArrowLeft');
  await expect.poll(position).toBeLessThan(980);
  const chosen = await position();
  await page.reload();
  await expect.poll(position).toBeCloseTo(chosen, -1);
});

test('the keyboard alone reaches every pane, the menus and the list of shortcuts', async ({
  app,
  page,
}) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expect(app.code.input).toBeFocused();
  await app.deploy(() => press('ControlOrMeta+Enter'));
  await press('F6', 'ArrowRight');
  await expect(app.field('Path')).toBeVisible();
  await press('F6');
  await expect(page.getByRole('tab', { name: 'Logs' })).toBeFocused();
  await press('F6');
  await expect(app.button('Build & Deploy')).toBeFocused();
  await press('Shift+Tab', 'Shift+Tab', 'Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await press('Escape');
  await expect(app.button('More')).toBeFocused();
  await press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('F6');
  await press('Escape', 'F6');
  await expect(page.getByRole('tree').locator(':focus')).toHaveCount(1);
});

test.describe(() => {
  test.use({ typeChecker: true });

  test('while the server is down the editor says so and keeps the work, then carries on', async ({
    app,
    server,
    expectedErrors,
  }) => {
    expectedErrors.push(/ERR_CONNECTION_(REFUSED|RESET)/);
    const url = await app.deploy();
    await expect(app.connection).toHaveText('Live');
    await app.show('KV');
    await expect(app.panel('KV')).toContainText('visits');
    await server.whileDown(async () => {
      await expect(app.connection).toHaveText('Disconnected');
      await app.code.replaceAll(answering("'written offline'"));
      await app.button('Share').click();
      await expect(app.notice).toContainText('cannot be reached');
      await app.button('Refresh keys').click();
      await expect(app.panel('KV').getByRole('alert')).toContainText('cannot be reached');
      await app.button('Build & Deploy').click();
      await expect(app.problems.getByRole('alert')).toContainText('cannot be reached');
      await app.saved();
    });
    await app.show('Logs');
    await expect(app.connection).toHaveText('Live');
    await app.show('KV');
    await app.button('Refresh keys').click();
    await expect(app.panel('KV')).toContainText('visits');
    await app.show('Preview');
    expect(await app.deploy()).not.toBe(url);
    await expect(app.preview).toHaveText('written offline');
  });
});
