import { checkLooks } from './support/looks.ts';
import { expect, test } from './support/test.ts';
import { answering } from './support/workbench.ts';

test.use({ typeChecker: false });

test.describe(() => {
  test.use({ newContext: true });

  test('a share opens as a fork with its name and open file, without variables, and runs on a click', async ({
    app,
    page,
  }) => {
    await app.code.replaceAll(answering("'shared'"));
    await app.addFile('notes.txt', 'read me first');
    await app.show('Env');
    await app.field('Value').fill('not for others');
    await app.enterName('Name', 'SECRET');
    const [sent] = await Promise.all([
      page.waitForRequest('/api/shares'),
      app.button('Share').click(),
    ]);
    expect(sent.postData()).not.toContain('SECRET');
    const link = await app.field('Link').inputValue();
    await page.keyboard.press('Escape');
    await app.code.replaceAll('// moved on');
    await app.choose('More', 'Deploy on save');
    await app.saved();

    await page.clock.install();
    const deploys: string[] = [];
    await page.goto(link);
    page.on('request', (request) => request.method() === 'POST' && deploys.push(request.url()));
    await expect(app.code.text).toHaveText('read me first');
    await expect(app.projectMenu).toHaveText('Hello 2');
    await page.clock.runFor(5000);
    await app.show('Env');
    await expect(app.panel('Env')).toContainText('No variables yet');
    expect(deploys).toEqual([]);
    await checkLooks(page, 'light-shared');
    await app.deploy(() => app.button('Run it').click());
    await expect(app.button('Run it')).toBeHidden();
    await app.show('Preview');
    await expect(app.preview).toHaveText('shared');

    await app.projectMenu.click();
    await page.locator('[role^=menuitem]').getByText('Hello', { exact: true }).click();
    await app.file('notes.txt').click();
    await expect(app.code.text).toHaveText('// moved on');
  });
});

test.describe(() => {
  test.use({ settings: { CLOCHE_LIMIT_SHARE_STORE_BYTES: '4000' } });

  test('a refused share and an unknown link say why, and keep the work', async ({
    app,
    page,
    expectedErrors,
  }) => {
    expectedErrors.push(/status of (507|404).*\/api\/shares/);
    await app.code.replaceAll(`// ${'long '.repeat(1000)}`);
    await app.button('Share').click();
    await expect(app.notice).toContainText('CLOCHE_LIMIT_SHARE_STORE_BYTES');
    await app.saved();
    await page.goto('/?share=nothing');
    await expect(app.notice).toContainText('could not be opened');
    await expect(app.code.text).toContainText('long long');
  });
});
