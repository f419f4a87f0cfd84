import type { WebSocketRoute } from '@playwright/test';
import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test.use({ typeChecker: false });

test('output sits under its request as text, and a stack frame opens its line', async ({
  app,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 500/);
  await app.code.replaceAll(
    answering('wilt()', "import { wilt } from './plant';\nconsole.log('sown');"),
  );
  await app.addFile(
    'src/plant.ts',
    "export function wilt(): string {\n  console.warn('<b>dry</b>');\n  throw new Error('no water');\n}\n",
  );
  await app.file('index.ts').click();
  await app.deploy();
  await expect(app.logs).toContainText(/sown.*500\s*GET \/.*<b>dry<\/b>.*no water/s);

  await app.logs.getByRole('button', { name: /^src\/plant\.ts:3:/ }).click();
  await expect(app.openPath).toHaveText('src/plant.ts');
  await expect(app.code.cursorLine).toHaveText('3');
});

test('a broken log connection comes back, missing and repeating nothing', async ({ app, page }) => {
  const sockets: WebSocketRoute[] = [];
  await page.routeWebSocket(/\/logs/, (socket) => {
    socket.connectToServer();
    sockets.push(socket);
  });
  await page.reload();
  await app.code.replaceAll(answering('String(console.log("visited"))'));
  await app.deploy();
  await expect(app.logs.getByText('visited')).toHaveCount(1);

  await sockets[0].close();
  await app.button('Reload preview').click();
  await expect(app.logs.getByText('GET /')).toHaveCount(2);
  await expect(app.logs.getByText('visited')).toHaveCount(2);
  await expect(app.connection).toHaveText('Live');
});

test('a log of 2,000 events follows its end, and draws only what is in view', async ({ app }) => {
  await app.code.replaceAll(`export default {
    fetch(request) {
      const { search } = new URL(request.url);
      for (let n = 1; search && n <= 99; n++) console.log(search, n);
      return new Response();
    },
  };`);
  await app.deploy();
  for (let page = 1; page <= 20; page++) {
    await app.enterName('Preview path', `/?${page}`);
    await expect(app.logs.getByText(`?${page} 99`)).toBeInViewport();
  }
  expect(await app.logs.locator('.log-row').count()).toBeLessThan(100);
  await app.logs.press('Home');
  await expect(app.logs.getByText('?1 5', { exact: true })).toBeInViewport();
  await app.button('Clear logs').click();
  await expect(app.logs).toBeHidden();
});

test('logs are filtered by level and by text', async ({ app, page }) => {
  const lines = app.logs.locator('.log-line');
  await app.code.replaceAll(
    answering(
      "[console.debug('seed'), console.warn('dry soil'), console.error('dry leaf')].join()",
    ),
  );
  await app.deploy();
  await expect(lines).toHaveText(['seed', 'dry soil', 'dry leaf']);
  await page.getByLabel('Filter logs').fill('DRY');
  await expect(lines).toHaveText(['dry soil', 'dry leaf']);
  await page.getByLabel('Lowest level').selectOption('Errors');
  await expect(lines).toHaveText(['dry leaf']);
  await page.getByLabel('Filter logs').fill('(');
  await app.button('Show everything').click();
  await expect(lines).toHaveCount(3);
});

test('a logged object expands by keyboard, and stays open when scrolled away', async ({
  app,
  page,
}) => {
  await app.code.replaceAll(`
    console.log('sown', { bed: { row: { plant: { name: '<b>fern</b>' } } }, seeds: Array(150).fill(0) });
    for (let n = 1; n <= 99; n++) console.log('line', n);
    export default { fetch: () => new Response() };`);
  await app.deploy();
  await expect(app.logs.getByText('GET /')).toBeInViewport();
  await app.logs.press('Home');
  await expect(app.logs).toContainText('plant: [Object]');
  await app.button('Expand the objects').press('Enter');
  const tree = app.logs.getByRole('tree');
  await expect(tree.getByRole('treeitem')).toHaveText([
    /Object/,
    /bed: .*row/,
    /seeds: Array\(150/,
  ]);
  for (let press = 0; press < 6; press++) await tree.press('ArrowRight');
  await expect(tree).toContainText('name: "<b>fern</b>"');
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(tree).toContainText('50 more, which the log did not keep');

  await app.logs.press('End');
  await expect(tree).toBeHidden();
  await app.logs.press('Home');
  await expect(tree).toContainText('name: "<b>fern</b>"');
});
