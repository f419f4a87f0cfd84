import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from './support/test.ts';
import { PNG } from './support/workbench.ts';

test.use({ typeChecker: false });

const ECHO = `export default {
  async fetch(request, env) {
    const { pathname } = new URL(request.url);
    console.log('asked for', pathname);
    if (pathname === '/png') return new Response(new Uint8Array([${PNG.join()}]));
    if (pathname === '/') return new Response('<b>home</b>');
    if (pathname === '/water') return Response.json(await env.KV.increment('watered'));
    if (pathname === '/events')
      return new Response(ReadableStream.from(events(env)).pipeThrough(new TextEncoderStream()), {
        headers: { 'content-type': 'text/event-stream' },
      });
    if (pathname === '/socket') return talk(request.headers.get('x-note'));
    const echo = [request.method, request.headers.get('x-note'), await request.text()];
    const headers = [['set-cookie', 'a=1'], ['set-cookie', 'b=2']];
    return Response.json(echo, { status: 201, headers });
  },
};

function talk(note) {
  if (!note) return new Response('Who are you?', { status: 401 });
  const [webSocket, socket] = Object.values(new WebSocketPair());
  socket.accept();
  socket.addEventListener('message', ({ data }) => {
    if (data === 'wilt') return socket.close(4000, 'Too dry');
    socket.send(note + ' ' + data);
    socket.send(new Uint8Array([0, 255]));
  });
  return new Response(null, { status: 101, webSocket, headers: { 'sec-websocket-protocol': 'fern' } });
}

async function* events(env) {
  yield ': ready\\n\\nevent: sprout\\nid: 1\\ndata: <b>fern</b>\\ndata: two leaves\\n\\n';
  while (!(await env.KV.get('watered'))) await scheduler.wait(250);
  yield 'data: grown\\n\\n';
  await scheduler.wait(60_000);
}`;

test.beforeEach(async ({ app }) => {
  await app.code.replaceAll(ECHO);
  await app.deploy();
  await app.show('HTTP');
});

test('a request is sent, inspected, found in the logs and recalled', async ({ app, page }) => {
  const response = page.getByRole('region', { name: 'Response' });
  await page.getByLabel('Method').selectOption('PUT');
  await app.field('Request headers').fill('no colon');
  await app.field('Request body').fill('sage');
  await app.enterName('Path', '/echo');
  await expect(app.panel('HTTP').getByRole('alert')).toContainText('Line 1 of the headers');
  await app.field('Request headers').fill('X-Note: dry');
  await app.button('Send').click();
  await expect(page.getByRole('status', { name: 'Response status' })).toHaveText(/^201[\d.]+ m?s/);
  await expect(response).toHaveText('[\n  "PUT",\n  "dry",\n  "sage"\n]');
  await app.button('Headers').click();
  await expect(response).toContainText(/set-cookiea=1.*set-cookieb=2/);

  await app.button("Show this request's logs").click();
  await expect(app.logs.locator('.log-line')).toHaveText(['asked for /echo']);

  await app.enterName('Path', '/png');
  await expect(response.getByRole('img')).toHaveJSProperty('naturalWidth', 2);
  await app.button('Hex').click();
  await expect(response).toContainText('89 50 4e 47');
  await app.enterName('Path', '/');
  await expect(response).toHaveText('<b>home</b>');

  await app.choose('History', 'PUT /echo');
  await expect(app.field('Path')).toHaveValue('/echo');
  await expect(response).toContainText('"sage"');
});

test('the copied curl command gives a shell the words that were typed', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const awkward = `@it's "$(echo x)" \`echo y\` \\ $HOME !`;
  await page.getByLabel('Method').selectOption('POST');
  await app.field('Request headers').fill(`X-Note: ${awkward}`);
  await app.field('Request body').fill(`${awkward}\n;`);
  await app.button('Copy as curl').click();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(clipboard).toMatch(/^curl /);

  const script = `curl() { printf '%s\\0' "$@"; }\n${await clipboard()}`;
  const { stdout } = await promisify(execFile)('sh', ['-c', script]);
  expect(stdout.split('\0')).toEqual(
    expect.arrayContaining(['POST', `X-Note: ${awkward}`, '--data-raw', `${awkward}\n;`]),
  );
});

test('events are read as they come, until Stop is pressed', async ({ app, page, newTab }) => {
  const response = page.getByRole('region', { name: 'Response' });
  const status = page.getByRole('status', { name: 'Response status' });
  const rows = response.getByRole('listitem');
  await app.enterName('Path', '/events');
  await expect(status).toHaveText(/^200Streaming/);
  await expect(rows).toHaveText([/: ready$/, /\d{3}sprout<b>fern<\/b>\stwo leavesid: 1$/]);
  await expect(app.logs).toContainText(/200GET \/eventsstreaming/);

  await (await newTab()).goto(new URL('/water', (await app.link.textContent())!).href);
  await expect(rows.nth(2)).toContainText('grown');
  await app.button('Text').click();
  await expect(response).toContainText('event: sprout');

  await app.button('Stop').click();
  await expect(app.panel('HTTP')).toContainText('The body is not whole: You stopped it.');
  await expect(response).toContainText('data: grown');
  await expect(app.logs).toContainText(/GET \/events[\d.]+ m?s/);
  await expect(app.button('Send')).toBeVisible();
});

test('a socket is refused, opened, talked to and closed', async ({ app, page }) => {
  const response = page.getByRole('region', { name: 'Response' });
  const status = page.getByRole('status', { name: 'Response status' });
  const rows = response.getByRole('listitem');
  await page.getByLabel('Method').selectOption('WebSocket');
  await app.enterName('Path', '/socket');
  await expect(status).toHaveText(/^401/);
  await expect(response).toHaveText('Who are you?');

  await app.field('Request headers').fill('X-Note: dry');
  await app.field('Subprotocols').fill('moss, fern');
  await app.button('Connect').click();
  await expect(status).toHaveText('101Open');
  await app.enterName('Message', '<b>hi');
  await expect(rows).toHaveText([/subprotocol fern$/, /<b>hi$/, /dry <b>hi$/, /binary00 ff2 B$/]);
  await app.button('Close').click();
  await expect(rows.last()).toContainText('Closed with 1000 (normal)');
  await expect(app.button('Send')).toBeDisabled();

  await app.button('Connect').click();
  await expect(status).toHaveText('101Open');
  await app.enterName('Message', 'wilt');
  await expect(rows.last()).toContainText('Closed with 4000: Too dry');
  await expect(app.logs).toContainText(/4000.*Too dry/);
});
