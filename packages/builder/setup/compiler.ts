// Finds a Rust compiler that is new enough and has the WebAssembly target.
import { existsSync, globSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { TARGET, type Toolchain } from '../src/rust/toolchain.ts';
import { ask } from './system.ts';

/** The `rust-version` of `sdk/rust/Cargo.toml`, for which the lock file's versions were chosen. */
export const OLDEST_RUST = '1.88';

export type Compiler = Pick<Toolchain, 'version' | 'rustc' | 'sysroot' | 'linker' | 'targetFolder'>;

export function isNewEnough(version: string | undefined): boolean {
  return semver.satisfies(semver.coerce(version) ?? '0.0.0', `>=${OLDEST_RUST}`);
}

/** Undefined if something is missing from it. */
export function compilerIn(sysroot: string): Compiler | undefined {
  const rustc = join(sysroot, 'bin/rustc');
  const targetFolder = join(sysroot, 'lib/rustlib', TARGET);
  const linker = globSync(['lib/rustlib/*/bin/rust-lld', 'bin/rust-lld'], { cwd: sysroot })
    .map((path) => join(sysroot, path))
    .find(existsSync);
  const version = ask(rustc, '-V');
  if (!version || !linker || !existsSync(join(targetFolder, 'lib'))) return undefined;
  return {
    version,
    rustc: realpathSync(rustc),
    sysroot,
    linker: realpathSync(linker),
    targetFolder,
  };
}

/** The one on the PATH, which is rustup's if there is a rustup. */
export function installedCompiler(): Compiler | undefined {
  const sysroot = isNewEnough(ask('rustc', '-V')) && ask('rustc', '--print', 'sysroot');
  if (!sysroot) return undefined;
  if (!compilerIn(sysroot)) ask('rustup', 'target', 'add', TARGET);
  return compilerIn(sysroot);
}
