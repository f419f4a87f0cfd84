// Finds a Rust compiler with the wasm32 target, and installs Debian's if there is none.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, globSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { locate } from '../src/jail/programs.ts';
import { TARGET, type Toolchain } from '../src/rust/toolchain.ts';

export const DEBIAN_CRATES = '/usr/share/cargo/registry';
const DEBIAN_COMPILER = ['rustc', 'cargo', 'libstd-rust-dev-wasm32', 'lld'];
const DEBIAN_LIBRARIES =
  'base64 byteorder failure+default http lazy-static rand-core regex+default serde+derive serde-bytes serde-json'
    .split(' ')
    .map((name) => `librust-${name}-dev`);

export class SetupError extends Error {}

export type Compiler = Pick<Toolchain, 'version' | 'rustc' | 'sysroot' | 'linker' | 'targetFolder'>;

function ask(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

function inspect(command: string): Compiler[] {
  const sysroot = ask(command, '--print', 'sysroot');
  if (!sysroot) return [];
  const targetFolder = join(sysroot, 'lib/rustlib', TARGET);
  const linker = globSync(
    ['lib/rustlib/*/bin/rust-lld', 'bin/rust-lld'].map((path) => join(sysroot, path)),
  ).find(existsSync);
  if (!linker || !existsSync(join(targetFolder, 'lib'))) return [];
  const rustc = realpathSync(join(sysroot, 'bin/rustc'));
  return [
    { version: ask(rustc, '-V') ?? '', rustc, sysroot, linker: realpathSync(linker), targetFolder },
  ];
}

export function findCompiler(): Compiler | undefined {
  return ['rustc', '/usr/bin/rustc'].flatMap(inspect)[0];
}

/** Does nothing where there is no apt. */
export async function installMissing(): Promise<void> {
  if (!(await locate('apt-get'))) return;
  const missing = [
    'bubblewrap',
    'gcc',
    'libc6-dev',
    ...(findCompiler() ? [] : DEBIAN_COMPILER),
    ...DEBIAN_LIBRARIES,
  ].filter(
    (name) =>
      !ask('dpkg-query', '-Wf', '${Status}', name)?.startsWith('install ok') && !isProvided(name),
  );
  if (missing.length === 0) return;
  console.log(`Installing ${missing.join(' ')}`);
  for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...missing]]) {
    const apt = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    if (process.getuid?.() === 0) execFileSync('env', apt, { stdio: 'inherit' });
    else execFileSync('sudo', ['env', ...apt], { stdio: 'inherit' });
  }
}

/** A crate's features are often only names that its package provides. */
function isProvided(name: string): boolean {
  return ask('dpkg-query', '-Wf', ' ${Provides} ', 'librust-*')?.includes(` ${name} `) ?? false;
}

export function cargoBeside({ rustc }: Compiler): string {
  const cargo = join(dirname(rustc), 'cargo');
  return existsSync(cargo) ? cargo : 'cargo';
}
