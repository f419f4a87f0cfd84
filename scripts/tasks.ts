// What each npm script does. It imports no package, since it is what installs them.
import { watch } from 'node:fs';
import { resolve } from 'node:path';
import { ensureBrowser } from './browser.ts';
import { CommandFailed, run } from './run.ts';
import { EDITOR, ENGINE, INSTALL, PEERS, TYPES, ensure } from './steps.ts';

const SERVER = 'apps/api/src/server.ts';
const TYPED_PROJECTS = [
  '.',
  'apps/api/src/preview/frame',
  'apps/web',
  'packages/guest',
  'packages/guest/src/node',
  'packages/examples/projects',
  'packages/examples/projects/tsconfig.pages.json',
];
const DEV_EDITOR_URL = 'http://localhost:5173';
/** With it, a server, its workers and its build processes reuse the code that an earlier start compiled. */
const COMPILE_CACHE = { NODE_COMPILE_CACHE: resolve('.cache/compiled') };

async function testInNode(args: string[]): Promise<void> {
  await ensure(INSTALL, TYPES, ENGINE, EDITOR);
  await run('vitest', ['run', ...args], COMPILE_CACHE);
}

/** Given a filter, it runs the files that match, whether or not they are unit tests. */
async function testUnits(args: string[]): Promise<void> {
  if (args[0] && !args[0].startsWith('-')) return testInNode(args);
  await ensure(INSTALL, TYPES, ENGINE);
  await run('vitest', ['run', '--project=unit', ...args], COMPILE_CACHE);
}

async function testBrowser(args: string[]): Promise<void> {
  await ensure(INSTALL, TYPES, ENGINE, EDITOR);
  await run('pnpm', ['--filter', '@cloche/e2e', 'exec', 'playwright', 'test', ...args], {
    ...COMPILE_CACHE,
    CLOCHE_TEST_BROWSER: await ensureBrowser(),
  });
}

/** Vite reloads the editor, Node restarts the server, and a guest edit rebuilds the engine. */
async function develop(args: string[]): Promise<void> {
  await ensure(INSTALL, TYPES, ENGINE);
  let rebuilt = Promise.resolve();
  watch('packages/guest/src', { recursive: true, persistent: false }, () => {
    rebuilt = rebuilt.then(() => ensure(ENGINE)).catch(console.error);
  });
  const watched = ['apps/api/src', 'packages/runtime/dist'].concat(
    ['protocol', 'common', 'builder', 'runtime'].map((name) => `packages/${name}/src`),
  );
  await Promise.all([
    run('node', [...watched.map((path) => `--watch-path=${path}`), SERVER, ...args], {
      ...COMPILE_CACHE,
      CLOCHE_PUBLIC_URL: DEV_EDITOR_URL,
    }),
    run('pnpm', ['--filter', '@cloche/web', 'exec', 'vite', '--strictPort']),
  ]);
}

const TASKS: Record<string, (args: string[]) => Promise<void>> = {
  build: () => ensure(INSTALL, TYPES, ENGINE, EDITOR),
  async start(args) {
    await ensure(INSTALL, TYPES, ENGINE, EDITOR);
    await run('node', [SERVER, ...args], COMPILE_CACHE);
  },
  async package() {
    await ensure(INSTALL, TYPES, ENGINE, EDITOR);
    await run('node', ['--no-warnings', 'scripts/package.ts']);
  },
  dev: develop,
  async test() {
    await testInNode([]);
    await testBrowser([]);
  },
  'test:unit': testUnits,
  'test:integration': (args) => testInNode(['--project=!unit', ...args]),
  'test:e2e': testBrowser,
  async 'test:package'() {
    await ensure(INSTALL);
    await run('node', ['scripts/test/package.ts']);
  },
  async pictures(args) {
    await ensure(INSTALL, TYPES, ENGINE, EDITOR);
    await run('node', ['e2e/pictures.ts', ...args], { CLOCHE_TEST_BROWSER: await ensureBrowser() });
  },
  async 'setup:rust'(args) {
    await ensure(INSTALL);
    await run('node', ['packages/builder/setup/main.ts', ...args]);
  },
  async bench(args) {
    await ensure(INSTALL, PEERS, TYPES, ENGINE);
    await run('node', ['bench/main.ts', ...args]);
  },
  async soak(args) {
    await ensure(INSTALL, TYPES, ENGINE);
    await run('node', ['apps/api/test/soak/main.ts', ...args]);
  },
  async check() {
    await ensure(INSTALL, TYPES);
    await run('prettier', ['--check', '--log-level', 'warn', '.']);
    await run('oxlint', ['--type-aware', '--deny-warnings']);
    await run('node', ['scripts/lint/folders.ts']);
    for (const project of TYPED_PROJECTS) await run('tsc', ['--project', project]);
  },
  async fix() {
    await ensure(INSTALL, TYPES);
    await run('oxlint', ['--type-aware', '--fix']);
    await run('prettier', ['--write', '--log-level', 'warn', '.']);
  },
  pnpm: (args) => run('pnpm', args),
};

const [name = '', ...args] = process.argv.slice(2);
try {
  const task = TASKS[name];
  if (!task) throw new CommandFailed(`No task "${name}". Try: ${Object.keys(TASKS).join(', ')}`);
  await task(args);
} catch (error) {
  if (!(error instanceof CommandFailed)) throw error;
  console.error(`✗ ${error.message}`);
  process.exitCode = 1;
}
