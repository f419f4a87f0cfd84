import { expect, test } from './support/test.ts';

test.use({ typeChecker: false });

const SHOP = `export default {
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url);
    const headers = searchParams.getAll('set').map((line) => ['set-cookie', line]);
    const cookie = request.headers.get('cookie') ?? 'none';
    if (pathname === '/socket') {
      const [webSocket, socket] = Object.values(new WebSocketPair());
      socket.accept();
      socket.send(cookie);
      socket.addEventListener('message', () => { throw new Error('wilted'); });
      return new Response(null, { status: 101, webSocket, headers });
    }
    const seen = [request.method, cookie, request.headers.get('x-note'), await request.text()];
    return new Response(seen.filter(Boolean).join(' | '), { headers });
  },
};`;

test.beforeEach(({ app }) => app.code.replaceAll(SHOP));

test('the HTTP tab keeps cookies for its requests and sockets', async ({ app, page }) => {
  const response = page.getByRole('region', { name: 'Response' });
  async function visit(path: string, expected: string | RegExp) {
    await app.enterName('Path', path);
    await expect(response).toHaveText(expected);
  }
  await app.deploy();
  await app.show('HTTP');
  await visit('/shop/in?set=sid=1;Path=/&set=cart=2&set=ad=3;SameSite=None', 'GET | none');
  await expect(app.panel('HTTP')).toContainText('“ad”: SameSite=None needs Secure');
  await visit('/shop/list', 'GET | cart=2; sid=1');
  await visit('/', 'GET | sid=1');

  await page.getByLabel('Method').selectOption('WebSocket');
  await visit('/socket?set=room=4', /Connected.*sid=1$/);
  await app.enterName('Message', 'water');
  await expect(app.logs).toContainText(/101WebSocket \/socket\S*fault.*wilted/s);

  await page.reload();
  await app.show('HTTP');
  await page.getByLabel('Method').selectOption('GET');
  await visit('/?set=sid=;Max-Age=0', 'GET | sid=1; room=4');
  await page.getByText('2 cookies kept').click();
  const cookies = page.getByRole('list', { name: 'Cookies' }).getByRole('listitem');
  await expect(cookies).toHaveText([/^cart=2\/shop/, /^room=4\//]);
  await app.button('Delete the cookie room').click();
  await visit('/shop', 'GET | cart=2');
  await app.button('Clear cookies').click();
  await visit('/shop?set=a=1', 'GET | none');

  await app.button('Build & Deploy').click();
  await expect(app.button('Clear cookies')).toBeHidden();
});

test('a logged request is replayed, and what the log lacks is named', async ({ app, page }) => {
  const response = page.getByRole('region', { name: 'Response' });
  async function replay(name: RegExp) {
    await app.logs.getByRole('button', { name }).first().click();
    await app.button('Replay in the HTTP tab').last().click();
  }
  const url = await app.deploy();
  const headers = { host: new URL(url).host, 'x-note': 'dry' };
  await page.request.put('/hook', { headers: { ...headers, cookie: 'sid=9' }, data: 'fern' });
  await replay(/PUT \/hook/);
  await expect(response).toHaveText('PUT | none | dry | fern');
  await expect(app.panel('HTTP')).toContainText('The log did not keep the header cookie.');

  await page.request.post('/in', { headers, data: { user: 'moss', password: 'hunter2' } });
  await replay(/POST \/in/);
  await expect(app.panel('HTTP')).toContainText('the field password. Fill in what is missing');
  await expect(app.field('Request body')).toHaveValue('{"user":"moss","password":"[not kept]"}');
  await app.field('Request body').fill('password=mine');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(response).toHaveText('POST | none | dry | password=mine');
  await expect(app.link).toHaveText(url);

  // The tab knows its own requests whole.
  await app.field('Request body').fill('');
  await app.logs.press('End');
  await expect(app.logs.getByText('POST /in')).toHaveCount(2);
  await app.logs.getByText('POST /in').last().click();
  await app.button('Replay in the HTTP tab').last().click();
  await expect(app.field('Request body')).toHaveValue('password=mine');
});
