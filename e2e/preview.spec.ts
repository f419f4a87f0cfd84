import { COOKIE_SHOP, openProject, tryCookies } from './support/preview.ts';
import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

test('the preview keeps cookies, which neither a tab nor another deployment gets', async ({
  app,
  page,
}) => {
  await openProject(app, { 'src/index.ts': COOKIE_SHOP });
  const url = await app.deploy();
  await tryCookies(app);

  const tab = await page.context().newPage();
  const response = (await tab.goto(url))!;
  await expect(tab.getByRole('heading')).toHaveText('[]');
  expect(response.headers()['x-frame-options']).toBe('SAMEORIGIN');
  expect(await response.text()).not.toContain('script');
  await tab.close();

  await app.code.replaceAll(COOKIE_SHOP.replace('<h1>', '<h1>Updated '));
  await page.keyboard.press('Control+s');
  await expect(app.preview).toContainText('Updated [fetched=1 script=1');

  await app.code.replaceAll("export default { fetch: () => new Response('other') };");
  await app.deploy();
  await expect(app.preview).toHaveText('other');
  const seen = await app.preview.evaluate(async (_, shop) => {
    const socket = new WebSocket(`${shop}/socket`);
    const { data } = await new Promise<MessageEvent>((resolve) =>
      socket.addEventListener('message', resolve),
    );
    socket.close();
    return [data, await (await fetch(`${shop}/fetch`, { credentials: 'include' })).text()];
  }, url);
  expect(seen).toEqual(['', '']);
});

const SITE = {
  'assets/index.html': `<!doctype html><title>Home</title><h1>Home</h1>
<a href="/old">Moved</a> <a href="#end" target="_top">Hash</a> <a href="/data?x=1">Data</a>
<button onclick="history.pushState('kept', '', '/pushed?a=1')">Push</button>
<form method="post" action="/send"><button>Send</button></form>
<script>onpopstate = (event) => { document.querySelector('h1').textContent = 'Popped ' + event.state; };</script>`,
  'src/index.ts': `export default {
  fetch(request) {
    const { pathname } = new URL(request.url);
    if (pathname === '/old') return Response.redirect(new URL('/new', request.url));
    if (pathname === '/data') return Response.json({ id: crypto.randomUUID() });
    if (pathname === '/fault') throw new RangeError('<b>too dry</b>');
    return new Response(request.method + ' ' + pathname);
  },
};`,
};

test('the address bar follows the page, Back and Forward move only the preview, and a fault leads to its line', async ({
  app,
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 500/);
  await openProject(app, SITE);
  const url = await app.deploy();
  const [path, back, forward] = [
    app.field('Preview path'),
    app.button('Back'),
    app.button('Forward'),
  ];
  const click = (name: string) => app.preview.getByText(name, { exact: true }).click();
  const editorUrl = page.url();
  await expect(app.preview).toContainText('Home');
  await expect(back).toBeDisabled();

  await click('Moved');
  await expect(path).toHaveValue('/new');
  await back.click();
  await expect(path).toHaveValue('/');
  await expect(back).toBeDisabled();
  await click('Push');
  await expect(path).toHaveValue('/pushed?a=1');
  await click('Hash');
  await expect(path).toHaveValue('/pushed?a=1#end');
  await back.click();
  await expect(app.preview).toContainText('Popped kept');
  await forward.click();
  await expect(path).toHaveValue('/pushed?a=1#end');

  await click('Data');
  await expect(page.getByRole('link', { name: 'Open in a new tab' })).toHaveAttribute(
    'href',
    `${url}/data?x=1`,
  );
  const before = await app.preview.innerText();
  await app.button('Reload preview').click();
  await expect(app.preview).not.toHaveText(before);
  await expect(app.preview).toContainText('"id"');

  await app.enterName('Preview path', '/');
  await click('Send');
  await expect(app.preview).toHaveText('POST /send');
  await app.enterName('Preview path', '/on');
  await expect(app.preview).toHaveText('GET /on');
  await back.click();
  await expect(app.preview).toHaveText('POST /send');
  await app.button('Reload preview').click();
  await expect(app.preview).toHaveText('GET /send');

  await app.enterName('Preview path', '/fault');
  const fault = page.getByRole('region', { name: 'Fault' });
  await expect(fault.getByRole('heading')).toContainText('RangeError: <b>too dry</b>');
  await expect(fault.locator('[aria-current=true]')).toContainText('throw new RangeError');
  await fault.getByRole('button', { name: 'Go to line 6' }).click();
  await expect(app.openPath).toContainText('index.ts');
  await expect(app.code.input).toBeFocused();
  await back.click();
  await expect(fault).toBeHidden();
  await expect(path).toHaveValue('/send');
  expect(page.url()).toBe(editorUrl);
});

const NOISY = {
  'index.html': `<!doctype html><script>console.info('first', new Error('x').stack.length > 0); null.a</script>
<h1>Noisy</h1><img src="/api/missing.png">
<script type="module" src="/src/main.ts"></script>
<script src="/plain.js"></script>
<script>
  Promise.reject(new Error('inline'));
</script>`,
  'public/plain.js': `\nconsole.warn('%cplain %d', 'color: red', 7.5, { a: [1, { b: 2 }] });`,
  'src/main.ts': `const kind: string = 'mapped';\n\nfunction fail(): never {\n  throw new TypeError(kind);\n}\nvoid fetch('/api/nothing');\nsetTimeout(fail);`,
  'server.ts': `export default { fetch: (request) => request.url.endsWith('/written') ? new Response(\`<!doctype html>
    <meta http-equiv="content-security-policy" content="connect-src 'none'">
    <p
      id="a">\${['a', 'b', 'c'].join('\\n')}</p>
    <script>
      fetch('/blocked');
      missing();
    </script>\`, { headers: { 'content-type': 'text/html' } }) : new Response('', { status: 404 }) };`,
};

test('a page’s console, errors and failed requests are in Logs, with links to the source', async ({
  app,
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/null|inline|mapped|status of 404|blocked|missing|Failed to fetch/);
  await page.setViewportSize({ width: 1440, height: 1400 });
  await openProject(app, NOISY);
  await app.deploy();
  const line = (text: string) =>
    app.logs.locator('.log-line:has(.log-browser)').filter({ hasText: text });
  await expect(line('first true')).toContainText('index.html:1');
  await expect(line('Uncaught TypeError: Cannot read')).toContainText('at index.html:1:85');
  await expect(line('Uncaught (in promise) Error: inline')).toContainText('at index.html:6:18');
  await expect(line('plain 7 { a: [1, { b: 2 }] }')).toContainText('plain.js:2');
  await line('plain 7').getByRole('button', { name: 'Expand the objects' }).click();
  await expect(line('plain 7').getByRole('treeitem', { name: /Array\(2\)/ })).toBeVisible();
  await expect(line('GET /api/missing.png failed: 404')).toHaveCount(1);
  await expect(line('GET /api/nothing failed: 404')).toContainText('main.ts:6');
  await line('Uncaught TypeError: mapped').getByRole('button', { name: 'src/main.ts:4:9' }).click();
  await expect(app.openPath).toContainText('main.ts');
  const shape = await app.preview.evaluate(() => [document.compatMode, document.scripts.length]);
  expect(shape).toEqual(['CSS1Compat', 4]);

  await app.button('Clear logs').click();
  await app.enterName('Preview path', '/written');
  await expect(line('missing is not defined')).toContainText('at server.ts:7:7');
  await expect(line('Content-Security-Policy blocked')).toContainText('connect-src');
  await expect(line('GET /blocked failed')).toContainText('server.ts:6');
  await expect(line('Uncaught (in promise) TypeError: Failed to fetch')).toBeVisible();
  await expect(line('first true')).toBeHidden();

  const refusal = app.preview.evaluate(() => navigator.serviceWorker.register('/plain.js'));
  await expect(refusal).rejects.toThrow('Service workers do not run in the preview');

  await app.preview.evaluate(() => {
    for (let count = 0; count < 10_000; count++) console.debug(count);
  });
  await expect(line('lines lost')).toBeVisible();
});
