// `npm run test:package`: installs Cloche as its users do, with their own Node and npm, outside the
// checkout: once from `npm pack`, and once from the last commit by a git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClient } from '../../apps/api/test/support/client.ts';
import { send } from '../../apps/api/test/support/http.ts';
import { toEnv } from '../../apps/api/test/support/process.ts';

const checkout = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'cloche-package-'));
/** Without the checkout's tools, and without what `npm run` says about this package. */
const usersEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(delimiter),
};

function npm(cwd: string, ...args: string[]) {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    env: usersEnv,
    stdio: 'inherit',
  });
}

async function tryOut(folder: string, bin: string, examples: string[]) {
  const env = { PATH: usersEnv.PATH, HOME: folder, ...toEnv({ DATA_DIR: join(folder, 'data') }) };
  const cloche = (...args: string[]) =>
    execFileSync(bin, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  const server = spawn(bin, ['serve', '--json', '--metrics-token', 'a'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), exited]);
    const { url } = JSON.parse(line);
    const page = (await send(url)).text;
    assert.equal((await send(url + /src="([^"]+\.js)"/.exec(page)?.[1])).status, 200);
    assert.match((await send(`${url}/api/types`)).text, /ExportedHandler/);
    assert.equal((await send(`${url}/api/examples/starter/picture`)).status, 200);
    assert.equal(JSON.parse(cloche('doctor', '--server', url, '--json')).ok, true);

    const apps = [];
    for (const name of examples) {
      cloche('init', name, name);
      const app = createClient(Number(new URL(url).port)).attach(
        JSON.parse(cloche('deploy', name, '--server', url, '--json')),
      );
      // At `/`, most examples have a static page, which would not run the program.
      assert.equal((await app.get('/todos')).fault, undefined);
      assert.match(cloche('logs', app.id), / GET \/todos in /);
      apps.push(app);
      console.log(`✓ ${name}`);
    }
    const entrance = new URL((await apps[0].owner('/preview')).json.url);
    const { headers } = await apps[0].get(entrance.pathname + entrance.search, {
      headers: { 'sec-fetch-site': 'cross-site' },
    });
    assert.match((await apps[0].get(headers.location)).text, /<title>Preview.*<script>/s);
    console.log("✓ the preview's frame");
    const component = await apps[0].owner('/component');
    assert.equal(component.status, 200, component.text.slice(0, 500));
    console.log('✓ a standalone component');
  } finally {
    server.kill('SIGTERM');
    assert.deepEqual(await exited, [0, null]);
  }
}

try {
  console.log(
    `▸ The tarball, installed globally with Node ${execFileSync('node', ['-v'], { env: usersEnv }).toString().trim()}`,
  );
  npm(checkout, 'pack', '--pack-destination', scratch);
  const [tarball] = readdirSync(scratch);
  const prefix = join(scratch, 'global');
  npm(scratch, 'install', '--global', '--prefix', prefix, `./${tarball}`);
  await tryOut(prefix, join(prefix, 'bin/cloche'), [
    'hello',
    'hono-api',
    'c-hello',
    'assemblyscript-hello',
    'wat-hello',
  ]);

  console.log('▸ A git URL, installed in a project');
  const project = join(scratch, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  npm(project, 'install', `git+${pathToFileURL(checkout).href}#HEAD`);
  await tryOut(project, join(project, 'node_modules/.bin/cloche'), ['hello']);
} finally {
  rmSync(scratch, { recursive: true });
}
