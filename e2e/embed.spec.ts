import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { checkLooks } from './support/looks.ts';
import { test as base, expect } from './support/test.ts';
import { answering } from './support/workbench.ts';

/** `blog` shows some HTML on a site of its own, and gives the first frame in it. */
const test = base.extend<{
  blog: (html: string, host?: string) => Promise<ReturnType<typeof embedIn>>;
}>({
  async blog({ page }, provide) {
    let body = '';
    const site = createServer((_request, response) => {
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(`<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">${body}`);
    }).listen(0, '127.0.0.1');
    await once(site, 'listening');
    await provide(async (html, host = 'blog.localhost') => {
      body = html;
      await page.goto(`http://${host}:${(site.address() as AddressInfo).port}/`);
      return embedIn(page);
    });
    site.close();
    site.closeAllConnections();
  },
});

test.use({ typeChecker: false });

const GREETER = `export default {
  fetch: (request) => new Response('<a href="/next">' + (request.headers.get('cookie') ?? 'no cookie') + '</a>', {
    headers: { 'content-type': 'text/html', 'set-cookie': 'seen=1; SameSite=Lax', 'x-frame-options': 'DENY' },
  }),
};`;

function embedIn(page: Page) {
  const embed = page.locator('iframe').first().contentFrame();
  return {
    embed,
    frame: () => page.mainFrame().childFrames()[0],
    button: (name: string) => embed.getByRole('button', { name, exact: true }),
    code: embed.getByRole('region', { name: 'Code' }),
    output: embed.getByRole('region', { name: 'Output' }),
    preview: embed
      .getByTitle('Preview', { exact: true })
      .contentFrame()
      .getByTitle('Page')
      .contentFrame()
      .locator('body'),
  };
}

async function snippetFor(page: Page, url: string, data: object, headers = {}) {
  const { id } = await (await page.request.post('/api/shares', { data, headers })).json();
  return `<iframe src="${url}/embed/${id}" width="100%" height="400" style="border: 0"></iframe>`;
}

test("a blog shows a share's code and runs it on a click, apart from the visitor's editor", async ({
  app,
  page,
  blog,
  server,
  expectedErrors,
}) => {
  test.slow();
  const name = '"><img src=x> & ferns';
  await app.code.replaceAll(answering('`${word} ${Math.PI}`', "import { word } from './word.ts';"));
  await app.addFile('src/word.ts', "export const word = '<i>fern</i>';");
  await app.choose(/^Project: /, 'Rename');
  await app.enterName('Project name', name);
  await app.deploy();
  await app.button('Share').click();
  const link = await app.field('Link').inputValue();
  const snippet = await app.field('Embed code').inputValue();
  await checkLooks(page, 'light-share');

  const deploys: string[] = [];
  page.on('request', (request) => request.method() === 'POST' && deploys.push(request.url()));
  const { embed, frame, button, code, preview } = await blog(snippet);
  await expect(page.locator('iframe')).toHaveAttribute('title', name);
  await expect(embed.getByRole('heading', { level: 1 })).toHaveText(name);
  await expect(code.locator('.hljs-string')).toHaveText("'<i>fern</i>'");
  await expect(embed.getByRole('link', { name: 'Edit in Cloche' })).toHaveAttribute('href', link);
  await button('src/index.ts').click();
  await expect(code).toContainText('export default');
  await page.setViewportSize({ width: 860, height: 490 });
  await checkLooks(page, 'light-embed', frame());
  expect(deploys).toEqual([]);
  await button('Run').click();
  await expect(preview).toContainText('<i>fern</i> 3.14');
  await page.emulateMedia({ colorScheme: 'dark' });
  await checkLooks(page, 'dark-embed-live', frame());

  // Browsers share storage with a frame whose parent is on its own site, as `localhost` is the editor's.
  expectedErrors.push(/Content Security Policy/);
  for (const host of ['localhost', 'embed.localhost']) {
    await blog(`${snippet}<iframe src="${link}"></iframe>`, host);
    await expect(code).toContainText('fern');
    const reached = await frame().evaluate(async (editor) => {
      const api = await fetch(`${editor}/api/about`).catch(() => 'refused');
      return { api, databases: await indexedDB.databases(), keys: Object.keys(localStorage) };
    }, server.url);
    expect(reached).toEqual({ api: 'refused', databases: [], keys: [] });
    await expect.poll(() => page.mainFrame().childFrames()[1].url()).toMatch(/^chrome-error:/);
  }
});

test('at 320 px it shows build errors with their line, and a link that leads nowhere', async ({
  page,
  blog,
  server,
  expectedErrors,
}) => {
  const files = Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`notes/${n}.txt`, `note ${n}`]));
  const data = {
    // The highlighter overflows its stack on odd.js.
    files: {
      ...files,
      'odd.js': `${'`${'.repeat(300)}\n`.repeat(20),
      'index.ts': `${'// filler\n'.repeat(80)}const = 1;`,
    },
    name: 'A project with a rather long name, which is broken',
    openFile: 'notes/2.txt',
  };
  await page.setViewportSize({ width: 320, height: 410 });
  const { embed, frame, button, code, output } = await blog(
    await snippetFor(page, server.url, data),
  );
  await expect(code).toContainText('note 2');
  await embed.getByLabel('File').selectOption('odd.js');
  await expect(code).toContainText('`${`${');
  await embed.getByLabel('File').selectOption('notes/5.txt');
  await expect(code).toContainText('note 5');
  await checkLooks(page, 'phone-embed', frame());
  await button('Run').click();
  await expect(output).toContainText('The build failed');
  await checkLooks(page, 'phone-embed-errors', frame());
  await output.getByRole('button', { name: /index\.ts:81/ }).click();
  await expect(code.locator('[aria-current]')).toHaveText('const = 1;');
  await expect(code.locator('[aria-current]')).toBeInViewport();
  await checkLooks(page, 'phone-embed-line', frame());

  expectedErrors.push(/status of 404.*\/api\/shares/);
  await blog(`<iframe src="${server.url}/embed/nothing?theme=dark"></iframe>`);
  await expect(embed.getByRole('alert')).toContainText('There is no share with this link');
  await expect(embed.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test.describe(() => {
  test.use({ newContext: true });

  test('a run keeps cookies and shows pages that forbid framing, until it expires', async ({
    page,
    blog,
    server,
  }) => {
    await page.clock.install();
    const data = { files: { 'index.ts': GREETER } };
    const { button, output, preview } = await blog(await snippetFor(page, server.url, data));
    await button('Run').click();
    await preview.getByRole('link', { name: 'no cookie' }).click();
    await expect(preview).toHaveText('seen=1');
    await expect(output.getByLabel('Preview path')).toHaveValue('/next');
    await button('Back').click();
    await expect(output.getByLabel('Preview path')).toHaveValue('/');
    await expect(output.getByRole('timer')).toHaveText(/1[45]:\d\d/);
    await page.clock.fastForward('16:00');
    await expect(output).toContainText('This run has expired');
    await button('Run again').click();
    await expect(preview).toHaveText('no cookie');
  });
});

test.describe(() => {
  test.use({ settings: { CLOCHE_ACCESS_TOKEN: 'sesame' } });

  test('with an access token it shows the code, and leaves running to the editor', async ({
    page,
    blog,
    server,
  }) => {
    await page.goto('/icon.svg');
    await page.evaluate(() => localStorage.setItem('cloche.v1.accessToken', 'sesame'));
    const data = { files: { 'index.ts': answering("'private'") }, name: 'Locked' };
    const snippet = await snippetFor(page, server.url, data, { authorization: 'Bearer sesame' });
    const { frame, button, code, output } = await blog(snippet, 'localhost');
    await expect(code).toContainText('private');
    await expect(output).toContainText('This server needs an access token');
    await expect(button('Run')).toHaveCount(0);
    expect(await frame().evaluate(() => localStorage.length)).toBe(0);

    const [editor] = await Promise.all([
      page.context().waitForEvent('page'),
      output.getByRole('link', { name: 'Open the editor' }).click(),
    ]);
    await editor.getByRole('button', { name: 'Run it' }).click();
    await expect(
      editor
        .getByTitle('Preview', { exact: true })
        .contentFrame()
        .getByTitle('Page')
        .contentFrame()
        .locator('body'),
    ).toHaveText('private');
  });
});
