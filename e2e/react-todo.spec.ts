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
