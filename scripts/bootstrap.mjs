// This runs on the user's own Node, which may be as old as 20. It fetches the Node
// and pnpm that Cloche needs (JSPI, node:sqlite, type stripping) and hands over to tasks.ts.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NODE_BINARY, NODE_PACKAGE, NODE_VERSION } from './pinned-node.mjs';

const PNPM_VERSION = '10.34.10';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const tools = join(root, '.cache', 'tools');
const windows = process.platform === 'win32';

function installTools() {
  const dependencies = { [NODE_PACKAGE]: NODE_VERSION, pnpm: PNPM_VERSION };
  const manifest = JSON.stringify({ private: true, dependencies });
  const stamp = join(tools, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === manifest) return;

  console.log(`▸ Installing Node ${NODE_VERSION} and pnpm ${PNPM_VERSION} into .cache/tools`);
  mkdirSync(tools, { recursive: true });
  writeFileSync(join(tools, 'package.json'), manifest);
  const flags = [
    '--prefix',
    '.',
    // When npm itself runs this, its own flags arrive as variables.
    '--no-global',
    '--no-dry-run',
    '--ignore-scripts',
    '--no-package-lock',
    '--no-audit',
    '--no-fund',
  ];
  const { status } = spawnSync('npm', ['install', ...flags], {
    cwd: tools,
    stdio: 'inherit',
    shell: windows,
  });
  if (status !== 0) {
    console.error(`npm could not install ${NODE_PACKAGE} and pnpm. Its message is above.`);
    process.exit(1);
  }
  writeFileSync(stamp, manifest);
}

installTools();

const modules = join(tools, 'node_modules');
const node = join(modules, NODE_PACKAGE, NODE_BINARY);
const path = [dirname(node), join(modules, '.bin'), join(root, 'node_modules', '.bin')];
const child = spawn(node, [join(root, 'scripts', 'tasks.ts'), ...process.argv.slice(2)], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, PATH: [...path, process.env.PATH].join(delimiter) },
});
process.on('SIGINT', () => child.kill('SIGINT'));
process.on('SIGTERM', () => child.kill('SIGTERM'));
child.on('exit', (code) => process.exit(code ?? 1));
