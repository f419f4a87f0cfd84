import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.ts';

/** A piece of set-up that is skipped while its inputs are unchanged and its output exists. */
export interface Step {
  name: string;
  title: string;
  inputs: string[];
  output: string;
  command: [string, ...string[]];
}

const PNPM_INSTALL = ['install', '--frozen-lockfile', '--config.confirm-modules-purge=false'];

export const INSTALL: Step = {
  name: 'install',
  title: 'Installing packages',
  inputs: ['pnpm-*.yaml', 'package.json', '{apps,packages}/*/package.json', 'e2e/package.json'],
  output: 'node_modules/.modules.yaml',
  command: ['pnpm', ...PNPM_INSTALL, '--filter=!@cloche/bench'],
};

/** workerd alone is over 100 MB, so only those who measure download them. */
export const PEERS: Step = {
  name: 'peers',
  title: "Installing the benchmark's peers",
  inputs: ['bench/package.json'],
  output: 'bench/node_modules/workerd',
  command: ['pnpm', ...PNPM_INSTALL],
};

export const ENGINE: Step = {
  name: 'engine',
  title: 'Building the JavaScript engine (about half a minute)',
  inputs: [
    'packages/guest/{src,wit,native}/**/*',
    'packages/{guest,runtime}/package.json',
    'packages/guest/build/{build-engine.ts,bundle-guest.ts,patches/*,native/*}',
    'packages/runtime/src/abi/{bounds,bytes,codec,engine-files}.ts',
    'packages/runtime/src/sandbox/wasm/*',
  ],
  output: 'packages/runtime/dist/engine/engine.js',
  command: ['node', 'packages/guest/build/build-engine.ts'],
};

export const TYPES: Step = {
  name: 'types',
  title: "Selecting the guest API's types",
  inputs: ['packages/guest/build/{build-types,web-surface}.ts'],
  output: 'packages/guest/dist/types/web.d.ts',
  command: ['node', 'packages/guest/build/build-types.ts'],
};

export const EDITOR: Step = {
  name: 'editor',
  title: 'Building the editor',
  inputs: [
    'apps/web/*',
    'apps/web/{src,public}/**/*',
    'packages/protocol/src/**/*',
    // The manual is bundled with it.
    'docs/**/*',
    '{README,CONTRIBUTING,SECURITY}.md',
  ],
  output: 'apps/web/dist/index.html',
  command: ['pnpm', '--filter', '@cloche/web', 'exec', 'vite', 'build', '--logLevel', 'warn'],
};

function hashInputs(step: Step): string {
  const files = globSync([...step.inputs, 'pnpm-lock.yaml'], { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.test.ts'))
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const file of files.sort()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

export async function ensure(...steps: Step[]): Promise<void> {
  mkdirSync('.cache/stamps', { recursive: true });
  for (const step of steps) {
    const stamp = `.cache/stamps/${step.name}`;
    const hash = hashInputs(step);
    const built = existsSync(step.output) && existsSync(stamp);
    if (built && readFileSync(stamp, 'utf8') === hash) continue;

    console.log(`▸ ${step.title}`);
    const started = performance.now();
    const [command, ...args] = step.command;
    rmSync(stamp, { force: true });
    await run(command, args);
    writeFileSync(stamp, hash);
    console.log(`✓ Done in ${((performance.now() - started) / 1000).toFixed(1)} s`);
  }
}
