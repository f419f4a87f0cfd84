import { join } from 'node:path';
import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

test('a schedule shows its next time, runs by its button, and is in the log', async ({
  app,
  page,
}) => {
  await app.code.replaceAll(`export default {
  scheduled: (controller) => console.log('Tidying up for', controller.cron),
} satisfies ExportedHandler;`);
  await app.addFile(
    'wrangler.toml',
    'main = "src/index.ts"\n[triggers]\ncrons = ["*/10 * * * *", "0 3 31 FEB *"]\n',
  );
  await app.deploy();
  await expect(app.preview).toContainText('only runs on a schedule');
  const rows = page.getByRole('list', { name: 'Schedules' }).getByRole('listitem');
  await expect(rows).toHaveText([/Next at \d\d:\d\d/, /Not due before expiry/]);

  await app.button('Run now: 0 3 31 FEB *').click();
  await expect(app.logs).toContainText('Tidying up for 0 3 31 FEB *');
  await expect(app.logs.getByRole('button', { name: /200 CRON 0 3 31 FEB/ })).toBeVisible();

  const folder = process.env.CLOCHE_TEST_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, 'schedules.png') });
  await page.reload();
  await expect(rows).toHaveCount(2);
});
