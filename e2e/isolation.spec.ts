// Stories share a browser profile. This holds the fixtures to leaving nothing in it.
import { expect, test } from './support/test.ts';
import { workbench } from './support/workbench.ts';

test.use({ typeChecker: false });

test('a story leaves nothing for the next', async ({ app, context, profile, newTab, baseURL }) => {
  await app.choose('More', 'Dark');
  await app.choose(/^Project: /, 'New project');
  await expect(app.projectMenu).toHaveText('Untitled');
  await app.saved();
  await context.addCookies([{ name: 'left', value: 'behind', url: baseURL }]);
  await context.grantPermissions(['clipboard-read']);
  await context.route('/api/examples', (route) => route.abort());
  await context.setOffline(true);
  expect(() => context.clock.install()).toThrow('newContext');

  await profile.reset();
  const page = await newTab();
  const next = workbench(page);
  await next.open();
  await expect(next.projectMenu).toHaveText('Hello');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  expect(await context.cookies()).toEqual([]);
  const clipboard = await page.evaluate(
    async () => (await navigator.permissions.query({ name: 'clipboard-read' as never })).state,
  );
  expect(clipboard).not.toBe('granted');
});
