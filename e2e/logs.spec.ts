import type { WebSocketRoute } from '@playwright/test';
import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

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

test('a long log follows its end', async ({ app }) => {
  await app.code.replaceAll(
    answering("''", 'for (let n = 1; n <= 300; n++) console.log(`line ${n}`);'),
  );
  await app.deploy();
  await expect(app.logs.getByText('line 300')).toBeInViewport();
  await app.button('Clear logs').click();
  await expect(app.logs.getByText('line 300')).toBeHidden();
});
