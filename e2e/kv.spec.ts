import { expect, test } from './support/test.ts';
import { PNG } from './support/workbench.ts';

test.use({ typeChecker: false });

test('keys are listed by prefix, edited, added and deleted, binary ones too', async ({
  app,
  page,
}) => {
  const keys = page.getByRole('navigation', { name: 'Keys' }).getByRole('button');
  await app.deploy();
  await expect(app.preview).toContainText('visit number 1');
  await app.show('KV');
  await keys.getByText('visits').click();
  await expect(app.field('Value')).toHaveValue('1');
  await app.field('Value').fill('41');
  await app.button('Save').click();
  await expect(keys).toHaveText(['visits 2 B']);

  await app.field('Metadata').fill('{"by":"me"}');
  await app.field('Expires in (seconds)').fill('soon');
  await app.button('Save').click();
  await expect(page.getByRole('form', { name: 'Entry' })).toContainText('number of seconds');
  await app.field('Expires in (seconds)').fill('600');
  await app.button('Save').click();
  await expect(keys).toHaveText([/^visits {"by":"me"} (10:0|9:\d)\d 2 B$/]);
  await app.button('Close the entry').click();
  await keys.first().click();
  await expect(app.field('Metadata')).toHaveValue('{"by":"me"}');
  await app.field('Value').fill('041');
  await app.button('Save').click();
  await expect(keys).toHaveText([/^visits {"by":"me"} (10:0|9:\d)\d 3 B$/]);
  await app.button('Delete the key').click();
  await expect(keys).toHaveCount(0);
  await app.button('Undo').click();
  await expect(keys).toHaveText([/^visits {"by":"me"} (10:0|9:\d)\d 3 B$/]);

  await app.button('Add key').click();
  await app.field('Key').fill('raw/../100% <b>');
  await app.button('Hex').click();
  await app.field('Value').fill('00 f');
  await app.button('Save').click();
  await expect(page.getByRole('form', { name: 'Entry' })).toContainText(/hex/i);
  await app.field('Value').fill('00 ff fe');
  await app.button('Save').click();
  await expect(keys).toHaveCount(2);

  await app.button('Add key').click();
  await app.field('Key').fill('raw/leaf');
  await app.pick(() => app.button('Take the value from a file').click(), { 'leaf.png': PNG });
  await expect(page.getByRole('figure')).toContainText('2 × 2');
  await app.button('Save').click();
  await page.getByLabel('Key prefix').fill('raw/');
  await expect(keys).toHaveText(['raw/../100% <b> 3 B', `raw/leaf ${PNG.length} B`]);

  await keys.first().click();
  await expect(app.field('Value')).toHaveValue('00 ff fe');
  await app.button('Delete the key').click();
  await expect(keys).toHaveCount(1);
  await app.button('Undo').click();
  await expect(keys).toHaveCount(2);

  await app.show('Preview');
  await app.button('Reload preview').click();
  await expect(app.preview).toContainText('visit number 42');
});
