// Fetches the Node and pnpm that Cloche needs (JSPI, node:sqlite, type stripping) and hands over to
// tasks.ts. It runs on the user's own Node, and keeps to Node 12's syntax so that it can refuse one.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { handOver } from './hand-over.mjs';
import { NODE_BINARY, NODE_PACKAGE, NODE_VERSION } from './pinned-node.mjs';
import { libcProblem, platformProblem, refuseIf, tryNode } from './platform.mjs';
import { aptInstall, canUseApt } from './system-packages.mjs';

const PNPM_VERSION = '10.34.10';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const tools = join(root, '.cache', 'tools');
const modules = join(tools, 'node_modules');
const node = join(modules, NODE_PACKAGE, NODE_BINARY);
const windows = process.platform === 'win32';

function installTools() {
  const dependencies = { [NODE_PACKAGE]: NODE_VERSION, pnpm: PNPM_VERSION };
  const manifest = JSON.stringify({ private: true, dependencies });
  const stamp = join(tools, 'installed');
  const present = [stamp, node].every((file) => existsSync(file));
  if (present && readFileSync(stamp, 'utf8') === manifest) return;

  refuseIf(libcProblem());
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
  const { status, error } = spawnSync('npm', ['install', ...flags], {
    cwd: tools,
    stdio: 'inherit',
    shell: windows,
  });
  if (error) refuseIf(`Cloche needs npm, which could not be run: ${error.message}`);
  if (status !== 0) {
    console.error(`npm could not install ${NODE_PACKAGE} and pnpm. Its message is above.`);
    process.exit(1);
  }
  writeFileSync(stamp, manifest);
}

/** Slim images lack a library that Node needs, and their user is often root, who can install it. */
function checkNode() {
  const { problem, aptPackage } = tryNode(node);
  if (!aptPackage || !canUseApt()) return refuseIf(problem);
  console.log(`▸ Installing ${aptPackage}, which Node ${NODE_VERSION} needs`);
  aptInstall(aptPackage);
  refuseIf(tryNode(node).problem);
}

refuseIf(platformProblem());
installTools();
checkNode();

const path = [dirname(node), join(modules, '.bin'), join(root, 'node_modules', '.bin')];
handOver(node, [join(root, 'scripts', 'tasks.ts'), ...process.argv.slice(2)], {
  cwd: root,
  env: { ...process.env, PATH: [...path, process.env.PATH].join(delimiter) },
});
