import { expect, test } from './support/test.ts';

test('the React example needs no registry, has no problems, and keeps its list', async ({
  app,
  newTab,
  mocks,
}) => {
  const asked = mocks.registry.seen.length;
  await app.openExample('React to-do app');
  await expect(app.openPath).toHaveText('src/App.tsx');
  const url = await app.deploy();
  const left = app.preview.getByRole('status');
  await expect(left).toHaveText('3 left');

  await app.preview.getByLabel('New to-do').fill('<b>Repot</b> the fern');
  await app.preview.getByRole('button', { name: 'Add' }).click();
  await expect(left).toHaveText('4 left');
  await app.preview.getByRole('checkbox', { name: 'Tick this one off' }).click();
  await expect(left).toHaveText('3 left');
  await app.preview.getByRole('button', { name: /^Delete Find these/ }).click();
  await expect(left).toHaveText('2 left');
  await expect(app.logs).toContainText('DELETE /api/todos/0003');

  await app.showProblems();
  await expect(app.problems).toHaveText('No problems found.');
  expect(mocks.registry.seen).toHaveLength(asked);

  const visitor = await newTab();
  await visitor.goto(url);
  await expect(visitor.getByRole('listitem')).toHaveText([/Tick/, /Reload/, /<b>Repot<\/b>/]);
  await expect(visitor.getByRole('checkbox', { name: 'Tick this one off' })).toBeChecked();
});

test.describe(() => {
  test.use({ typeChecker: false });

  test("in a narrow window, a page's error is in sight, and the log moves on with the mend", async ({
    app,
    page,
    expectedErrors,
  }) => {
    expectedErrors.push(/wilted/);
    await app.openExample('React to-do app');
    await app.code.replace('const left', "throw Error('wilted'); const left");
    await app.deploy();
    await page.setViewportSize({ width: 760, height: 900 });
    const frame = app.logs.getByRole('button', { name: /^src\/App.tsx:8/ });
    await expect(frame).toBeInViewport();
    for (const name of ['Extend', 'Clear logs'])
      await expect(app.button(name)).toBeInViewport({ ratio: 0.9 });
    await expect(app.logs).not.toContainText('react-dom');
    await app.button(/^Show \d+ frames in packages/).click();
    await expect(app.logs).toContainText('react-dom');

    await page.setViewportSize({ width: 1440, height: 900 });
    await app.code.replace("throw Error('wilted');", '/*mended*/');
    await app.button('Update').click();
    await expect(app.logs.getByRole('button', { name: /GET \/api\/todos/ })).toBeInViewport();
  });
});
