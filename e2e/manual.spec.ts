import { checkLooks } from './support/looks.ts';
import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

test('the manual loads on demand, and has pages, links, pictures and a search', async ({
  app,
  page,
}) => {
  test.slow();
  const manual = page.getByRole('dialog', { name: 'Manual' });
  const heading = (name: string) => manual.getByRole('heading', { name, exact: true });
  const pages = manual.getByRole('navigation', { name: 'Pages' });
  const search = manual.getByRole('searchbox');
  const isLoaded = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('/Manual-')),
    );

  expect(await isLoaded()).toBe(false);
  await app.button('Manual').click();
  await expect(search).toBeFocused();
  expect(await isLoaded()).toBe(true);
  await expect
    .poll(() =>
      manual
        .locator('img')
        .first()
        .evaluate((img: HTMLImageElement) => img.naturalWidth),
    )
    .toBeGreaterThan(0);
  await checkLooks(page, 'light-manual');

  await pages.getByRole('link', { name: 'The editor', exact: true }).click();
  const link = manual.getByRole('link', { name: 'for a while' });
  await link.click();
  await expect(heading('The editor and the command line')).toBeInViewport();
  await expect(heading('The editor and the command line')).toBeFocused();
  await expect(pages.locator('[aria-current]')).toHaveText('Limits');
  await app.button('Back').click();
  await expect(link).toBeInViewport();

  await search.fill('<no such (words');
  await expect(manual).toContainText('No section has all of these words');
  await search.fill('async CONTEXT');
  await expect(manual.getByRole('navigation', { name: 'Results' })).toContainText('Architecture');
  await page.emulateMedia({ colorScheme: 'dark' });
  await checkLooks(page, 'dark-manual-search');
  await search.press('Enter');
  await expect(heading('Async context')).toBeInViewport();
  await checkLooks(page, 'dark-manual-diagram');

  // It keeps its place while it is closed.
  await page.keyboard.press('Escape');
  await app.choose('More', 'Manual');
  await expect(heading('Async context')).toBeInViewport();
  await page.keyboard.press('Escape');

  await app.show('Env');
  await app.button('Read about variables').click();
  await expect(heading('env')).toBeInViewport();
  await checkLooks(page, 'dark-manual');

  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'light' });
  await page.goto('/?manual=guest-api#envkv');
  await expect(heading('env.KV')).toBeInViewport();
  await checkLooks(page, 'phone-manual');
  await app.button('Pages').click();
  await checkLooks(page, 'phone-manual-pages');
  await pages.getByRole('link', { name: 'Security', exact: true }).click();
  await expect(heading('Threat model')).toBeInViewport();
});

test('a manual that cannot be fetched leaves the editor as it was', async ({
  app,
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/Manual-/);
  await page.route('**/Manual-*.js', (route) => route.abort());
  await app.button('Manual').click();
  await expect(app.notice).toContainText('The manual could not be opened');
  await expect(app.code.text).toContainText('export default');
});
