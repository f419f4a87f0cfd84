// Debian's current Rust, `rustc-web`, for a machine whose rustup is missing or cannot add the target.
// It is unpacked and not installed, because installing it would remove the system's `rustc`.
import { execFileSync } from 'node:child_process';
import { copyFileSync, globSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LIBC_ARCHIVE } from '../src/c/libc.ts';
import { locate } from '../src/jail/programs.ts';
import { RUST_FOLDER, TARGET } from '../src/rust/toolchain.ts';
import { type Compiler, compilerIn, isNewEnough } from './compiler.ts';
import { ask, installMissing, runApt } from './system.ts';

const FOLDER = join(RUST_FOLDER, 'debian');
const SYSROOT = join(FOLDER, 'usr');
const SOURCE = join(SYSROOT, 'lib/rustlib/src/rust/library');
const MULTIARCH = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;

/** The library's own workspace needs test dependencies that Debian leaves out. */
const STD_MANIFEST = `[package]
name = "sysroot"
edition = "2021"
[lib]
path = "lib.rs"
[dependencies]
std = { path = ${JSON.stringify(`${SOURCE}/std`)}, features = ["compiler-builtins-mem"] }
[patch.crates-io]
${['core', 'alloc', 'std']
  .map((name) => `rustc-std-workspace-${name}`)
  .map((name) => `${name} = { path = ${JSON.stringify(`${SOURCE}/${name}`)} }`)
  .join('\n')}
[workspace]
`;

/** The candidate's own line in what apt knows of a package. */
function fieldOf(name: string, field: string): string {
  const record = ask('apt-cache', 'show', '--no-all-versions', name) ?? '';
  return new RegExp(`^${field}: (.*)`, 'm').exec(record)?.[1] ?? '';
}

async function unpack(version: string): Promise<void> {
  const runtime = `libstd-rust-web-${/^\d+\.\d+/.exec(version)?.[0]}`;
  const packages = ['rustc-web', 'cargo-web', 'rust-web-src', 'libstd-rust-web-dev', runtime];
  const libraries = [runtime, 'cargo-web'].flatMap(
    (name) => fieldOf(name, 'Depends').match(/\blib[\w.+-]+/g) ?? [],
  );
  const linker = `lld-${/libllvm(\d+)/.exec(libraries.join())?.[1]}`;
  await installMissing([...new Set(libraries), linker]);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  execFileSync('apt-get', ['download', '-qq', ...packages], { cwd: FOLDER, stdio: 'inherit' });
  for (const file of globSync('*.deb', { cwd: FOLDER })) {
    execFileSync('dpkg', ['-x', file, '.'], { cwd: FOLDER });
    rmSync(join(FOLDER, file));
  }
  symlinkSync(`/usr/bin/${linker}`, join(SYSROOT, 'bin/rust-lld'));
}

/** Debian has none for WebAssembly. Its wasi-libc is too old, so the bundled clang's is used. */
function buildStandardLibrary(): void {
  const work = join(FOLDER, 'std');
  mkdirSync(work);
  writeFileSync(join(work, 'Cargo.toml'), STD_MANIFEST);
  writeFileSync(join(work, 'lib.rs'), '');
  const settings = [
    'source.crates-io.replace-with="vendor"',
    `source.vendor.directory=${JSON.stringify(`${SOURCE}/vendor`)}`,
  ].flatMap((setting) => ['--config', setting]);
  const flags = [
    '-Zforce-unstable-if-unmarked',
    '-Cpanic=abort',
    `--remap-path-prefix=${SOURCE}=library`,
  ];
  execFileSync(
    join(SYSROOT, 'bin/cargo'),
    ['build', '--release', '--package', 'std', '--target', TARGET, ...settings],
    {
      cwd: work,
      env: {
        ...process.env,
        RUSTC: join(SYSROOT, 'bin/rustc'),
        RUSTC_BOOTSTRAP: '1',
        CARGO_TARGET_DIR: 'target',
        CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
        // Keeps the symbols of these crates apart from those of the same crates in the set.
        __CARGO_DEFAULT_LIB_METADATA: 'std',
      },
      stdio: 'inherit',
    },
  );
  const lib = join(SYSROOT, 'lib/rustlib', TARGET, 'lib');
  mkdirSync(join(lib, 'self-contained'), { recursive: true });
  const built = join(work, 'target', TARGET, 'release/deps');
  for (const file of globSync('*.{rlib,rmeta}', { cwd: built }))
    copyFileSync(join(built, file), join(lib, basename(file)));
  const libc = ['crt1-command.o', 'crt1-reactor.o', 'libc.a'].map(
    (file) => `lib/${TARGET}/${file}`,
  );
  execFileSync('tar', ['-xf', fileURLToPath(LIBC_ARCHIVE), '--strip-components=2', ...libc], {
    cwd: join(lib, 'self-contained'),
  });
  rmSync(work, { recursive: true });
}

/** Undefined where apt has no such compiler. */
export async function debianCompiler(): Promise<Compiler | undefined> {
  if (!(await locate('apt-get'))) return undefined;
  // For every program that the set-up starts from here on, `ldd` among them.
  process.env.LD_LIBRARY_PATH = join(SYSROOT, 'lib', MULTIARCH);
  const unpacked = compilerIn(SYSROOT);
  if (isNewEnough(unpacked?.version)) return unpacked;
  runApt('update');
  const version = fieldOf('rustc-web', 'Version');
  if (!isNewEnough(version)) return undefined;
  console.log(`Unpacking Debian's rustc-web ${version}, and building its standard library`);
  await unpack(version);
  buildStandardLibrary();
  return compilerIn(SYSROOT);
}
