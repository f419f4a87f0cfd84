import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { handler } from '../../api/test/support/client.ts';
import { send } from '../../api/test/support/http.ts';
import { freePort, startDns, startUpstream } from '../../api/test/support/mocks.ts';
import { INHERITED_ENV, toEnv } from '../../api/test/support/process.ts';
import { ownServer, pooledServer } from '../../api/test/support/server.ts';
import { readProjectFolder } from '../src/project-folder.ts';

const BIN = fileURLToPath(new URL('../bin/cloche.mjs', import.meta.url));
const server = pooledServer();

/** A user with a home and a project folder of their own. */
function user(files = {}) {
  const home = mkdtempSync(join(tmpdir(), 'cloche-cli-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const folder = join(home, 'my project');
  function write(more) {
    for (const [path, content] of Object.entries<string>(more)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
  }
  mkdirSync(folder);
  write(files);
  function start(args: string[], env = {}) {
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd: folder,
      env: { ...INHERITED_ENV, HOME: home, CLOCHE_SERVER: server.origin, ...env },
    });
    const seen = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
    const ended = once(child, 'close').then(([code]) => ({ code, ...seen }));
    onTestFinished(() => (child.kill('SIGKILL'), ended));
    return { child, seen, ended };
  }
  return { home, folder, write, start, run: (...args: string[]) => start(args).ended };
}

test('the operator lists, ends and blocks, and the user is told why', async () => {
  const token = 'an-operator-token-for-tests';
  const own = await ownServer({ OPERATOR_TOKEN: token });
  const { start } = user({ 'assets/index.html': 'x'.repeat(2048) });
  const run = (...args) => start(args, { CLOCHE_SERVER: own.origin }).ended;
  const admin = (...args) => run('admin', ...args, '--operator-token', token);
  const url = (await run('deploy')).stdout.trim();
  const [table, json, wrong, unknown] = await Promise.all([
    admin('list', '--sort', 'bytes'),
    admin('show', `${url}/a?b`, '--json'),
    run('admin', 'blocks'),
    admin('remove-share', '-bcdefghijabcdefghij'),
  ]);
  expect(table.stdout).toMatch(
    /^URL +CLIENT .* LOG\nhttp\S+ +127\.0\.0\.1 +typescript .* 2\.0 KiB /,
  );
  expect(JSON.parse(json.stdout)).toMatchObject({ url, usage: { codeBytes: 2048 } });
  expect(wrong).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('CLOCHE_OPERATOR_TOKEN'),
  });
  expect(unknown).toMatchObject({ code: 5, stderr: expect.stringContaining('does not exist') });

  const blocked = await admin(
    'block',
    '127.0.0.0/8',
    '--end',
    '--for',
    '2h',
    '--reason',
    'a\x1b[2J\nb',
  );
  expect(blocked.stdout).toMatch(/^Blocked 127\.0\.0\.0\/8 until .* UTC\nEnded [a-z-]+\n$/);
  const [blocks, logs, again] = await Promise.all([admin('blocks'), run('logs'), run('deploy')]);
  expect(blocks.stdout).toMatch(/REASON\n127.* UTC {2}a\\u001b\[2J\\u000ab\n$/);
  expect(logs.stderr).toContain('operator ended this deployment: a\\x1b[2J');
  expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining('blocked your address') });
  expect((await admin('unblock', '127.0.0.0/8')).stdout).toBe('Unblocked 127.0.0.0/8\n');
});

test('init, deploy, logs and stop need no id or token', async () => {
  const { run, start } = user();
  expect((await run('init')).stdout).toContain('index.ts');
  const { code, stdout, stderr } = await run('deploy');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^http:\/\/[a-z-]+\.localhost:\d+\n$/)]);
  expect(stderr).toMatch(
    /^Uploading 3 files\nWaiting for a compiler\nBuilding\nStarting\nPublishing\nDeployed in .*\n$/,
  );

  const following = start(['logs', '--follow', '--json']);
  expect((await send(`${stdout.trim()}/?name=%1b[31mAda`)).text).toContain('visit number 1');
  await expect.poll(() => following.seen.stdout).toContain('"request"');
  expect((await run('logs', stdout.trim())).stdout).toMatch(
    /^\d\d:\d\d:\d\d log {3}Greeting \\x1b\[31mAda.*\n.* 200 {3}GET \/\?name/,
  );
  expect((await run('stop')).code).toBe(0);
  const followed = await following.ended;
  expect([
    followed.code,
    followed.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).type),
  ]).toEqual([0, ['log', 'request', 'expired']]);
  expect(await run('logs')).toMatchObject({ code: 5, stderr: expect.stringContaining('expired') });
});

test('init overwrites nothing', async () => {
  const { run, folder } = user({ 'src/index.ts': 'mine', 'api/README.md': 'mine' });
  expect(await run('init')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('index.ts exists'),
  });
  expect(JSON.parse((await run('init', 'hono-api', 'api', '--json')).stdout).files).not.toContain(
    'README.md',
  );
  expect(
    ['src/index.ts', 'api/README.md'].map((path) => readFileSync(join(folder, path), 'utf8')),
  ).toEqual(['mine', 'mine']);
  expect((await run('init', '--list')).stdout).toMatch(/^c-hello +A response/m);
});

test("the output of Fastly's static publisher is uploaded, although it is ignored", () => {
  const { folder } = user({
    '.gitignore': '/published\n/bin\n*.json',
    'static-publish.rc.js': 'export default {\n  staticPublisherWorkingDir: "./published/",\n};',
    'published/kvstore.json': '{}',
    'published/.env': 'A=1',
    'bin/main.wasm': '',
  });
  expect([...readProjectFolder(folder).files.keys()].sort()).toEqual([
    '.gitignore',
    'published/kvstore.json',
    'static-publish.rc.js',
  ]);
});

test('.env becomes env and is never a file, and .gitignore is honoured', async () => {
  const { run, home, folder } = user({
    'index.ts': handler('return Response.json(env.NAME)'),
    '.env': Buffer.from('\uFEFFNAME="Zoë"\r\n', 'utf16le'),
    '.gitignore': Buffer.from('\uFEFF*.log\r\n/build/\r\n', 'utf16le'),
    '../.gitignore': 'above.txt\npnpm-lock.yaml',
    'pnpm-lock.yaml': "lockfileVersion: '9.0'",
    '../.git/HEAD': '',
    'assets/.gitignore': '!kept.log',
    'assets/logo.png': Buffer.of(0x89, 0xff, 0),
    ...Object.fromEntries(
      [
        'a.log',
        'above.txt',
        'build/x',
        'node_modules/x/y.js',
        '.env.local',
        'assets/.ENV',
        'assets/kept.log',
        'assets/build/x',
      ].map((path) => [path, 'x']),
    ),
  });
  symlinkSync(join(folder, '.env'), join(folder, 'assets/leak'));
  symlinkSync(join(home, '.gitignore'), join(folder, 'assets/outside'));
  symlinkSync(join(folder, 'assets/logo.png'), join(folder, 'assets/same.png'));
  expect([...readProjectFolder(folder).files.keys()].sort()).toEqual([
    '.gitignore',
    'assets/.gitignore',
    'assets/build/x',
    'assets/kept.log',
    'assets/logo.png',
    'assets/same.png',
    'index.ts',
    'pnpm-lock.yaml',
  ]);
  const { stdout, stderr } = await run('deploy', '.', '--server', `127.0.0.1:${server.port}`);
  expect(stderr).toContain('warning: assets/leak was left out');
  expect([(await send(stdout)).json, (await send(`${stdout.trim()}/logo.png`)).bytes]).toEqual([
    'Zoë',
    Buffer.of(0x89, 0xff, 0),
  ]);
});

test('a diagnostic is shown with its source line', async () => {
  const { run } = user({ 'index.ts': Buffer.from('\uFEFF// one\r\n\tconst é = ;\r\n', 'utf16le') });
  const { code, stdout, stderr } = await run('deploy');
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr).toContain(
    'index.ts:2:12: error: Unexpected ";"\n  2 | \tconst é = ;\n    | \t          ^\n',
  );
  expect(JSON.parse((await run('deploy', '--json')).stdout).error).toMatchObject({
    code: 'BUILD_FAILED',
    diagnostics: [{ line: 2 }],
  });
});

test('each kind of failure has its exit code and names its cause', async () => {
  const [guarded, other] = [await ownServer({ ACCESS_TOKEN: 'open' }), await startUpstream()];
  onTestFinished(other.close);
  const { run } = user({ 'index.ts': handler('') });
  for (const [args, code, cause] of [
    [['--help'], 0, 'Exit codes'],
    [['serve', '--help'], 0, '--limit-cpu-ms'],
    [['deplyo'], 2, 'Did you mean deploy'],
    [['deploy', 'nowhere'], 2, 'nowhere is not a folder'],
    [['serve', '--port', 'x'], 1, 'CLOCHE_PORT (--port) must be'],
    [['deploy', '--server', `localhost:${await freePort()}`], 3, 'ECONNREFUSED'],
    [['deploy', '--server', other.url], 3, "not as Cloche's editor host does"],
    [['deploy', '--server', guarded.origin], 4, '--access-token'],
    [['stop'], 5, 'Nothing was deployed'],
    [['logs', 'some-other-four-words'], 4, '--token'],
    [['logs', '-f', 'some-other-four-words', '--token', 'a'], 5, 'no deployment'],
    [['deploy', '--server', guarded.origin, '--access-token', 'open', '--json'], 0, '"token"'],
    [['logs', '--server', other.url], 0, '--server has no effect'],
  ]) {
    const ended = await run(...(args as string[]));
    expect([args, ended.code, ended.stdout + ended.stderr]).toEqual([
      args,
      code,
      expect.stringContaining(cause),
    ]);
  }
});

test('--watch updates in place, outlives a mistake, and tails the logs', async () => {
  const saying = (word: string) => ({
    'src/index.ts': handler(`console.log('said ${word}'); return new Response('${word}')`),
  });
  const { start, write, run } = user({ ...saying('one'), '.gitignore': '*.log' });
  const { seen } = start(['deploy', '--watch']);
  const urls = () => seen.stdout.split('\n').slice(0, -1);
  await expect.poll(urls).toHaveLength(1);
  write({ 'src/index.ts': 'const = 1' });
  await expect.poll(() => seen.stderr).toContain('src/index.ts:1:7: error');
  write({ ...saying('two'), 'ignored.log': '' });
  await expect.poll(urls).toHaveLength(2);
  expect((await send(urls()[1])).text).toBe('two');
  await expect.poll(() => seen.stderr).toContain('said two');
  expect(urls()[1]).toBe(urls()[0]);
  expect(seen.stderr.match(/Version 2 is live/g)).toHaveLength(1);

  await run('stop');
  write(saying('three'));
  await expect.poll(urls).toHaveLength(3);
  expect(seen.stderr).toContain('has ended, so this is a new deployment');
  expect((await send(urls()[2])).text).toBe('three');
  await expect.poll(() => seen.stderr).toContain('said three');
});

test('deploy --update and extend act on the last deployment', async () => {
  const { run, write } = user({ 'assets/index.html': 'one' });
  const first = await run('deploy', '--update', '--json');
  write({ 'assets/index.html': 'two' });
  const [made, updated] = [first, await run('deploy', '--update', '--json')].map(({ stdout }) =>
    JSON.parse(stdout),
  );
  expect(updated).toMatchObject({ url: made.url, token: made.token, version: 2 });
  expect((await send(made.url)).text).toBe('two');
  const extended = JSON.parse((await run('extend', '--json')).stdout);
  expect(Date.parse(extended.expiresAt)).toBeGreaterThan(Date.parse(updated.expiresAt));
});

test('a server that cannot update in place gets a new deployment', async () => {
  const older = await startUpstream();
  onTestFinished(older.close);
  const info = { id: 'a-b-c-d', url: 'http://a-b-c-d.test', expiresAt: new Date().toISOString() };
  older.routes['*'] = (_, response) =>
    response.end(`${JSON.stringify({ ...info, token: 't', warnings: [] })}\n`);
  const { run } = user({ 'assets/index.html': '' });
  await run('deploy', '--server', older.url);
  expect([
    await run('deploy', '--update', '--server', older.url),
    await run('extend'),
  ]).toMatchObject([
    { code: 0, stderr: expect.stringContaining('cannot update in place') },
    { code: 1, stderr: expect.stringContaining('cannot extend') },
  ]);
  expect(older.seen.map(({ method }) => method)).toEqual(['POST', 'GET', 'POST', 'GET']);
});

test('serve takes settings as flags and variables, and stops on a signal', async () => {
  const { start, home } = user();
  const { seen, child, ended } = start(
    ['serve', '--json', '--data-dir', join(home, 'data'), '--limit-project-files', '1'],
    toEnv({}),
  );
  await expect.poll(() => seen.stdout).toContain('\n');
  const { url } = JSON.parse(seen.stdout);
  const reply = await send(`${url}/api/deployments`, {
    method: 'POST',
    body: '{"files":{"a":"","b":""}}',
  });
  expect(reply.json.error.message).toContain('CLOCHE_LIMIT_PROJECT_FILES');
  child.kill('SIGTERM');
  expect((await ended).code).toBe(0);
});

test('doctor tells of languages, the reset path, clang and subdomains', async () => {
  const [dns, PORT] = [await startDns(), await freePort()];
  onTestFinished(dns.close);
  const { run } = user();
  expect(await run('doctor')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /✓ languages +typescript, c[^]*reset +(dirty-pages|whole-copy)[^]*clang +the (system's|bundled)[^]*✓ subdomains +\*\.localhost works/,
    ),
  });

  const hosted = await ownServer({
    PORT,
    APPS_URL: `http://*.apps.test:${PORT}`,
    RESET: 'whole-copy',
    CLANG: 'bundled',
  });
  const examine = () => run('doctor', '--server', hosted.origin, '--dns-server', dns.host);
  expect(await examine()).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(
      /! reset +whole-copy[^]*✓ clang +the bundled one.*CLOCHE_CLANG[^]*✗ subdomains .*Add a DNS record for \*\.apps\.test/,
    ),
  });
  dns.zone['*.apps.test A'] = ['127.0.0.1'];
  expect(await examine()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('*.apps.test resolves to 127.0.0.1, where Cloche answers'),
  });
});
