// `npm run setup:rust`: builds, once, the crates that every Rust program is linked against.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, globSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { locate, sharedLibraries } from '../src/jail/programs.ts';
import { runRustc } from '../src/rust/rustc.ts';
import {
  CRATES_FOLDER,
  MANIFEST,
  RUST_FOLDER,
  TARGET,
  type Toolchain,
  findToolchain,
  hashSource,
} from '../src/rust/toolchain.ts';
import { readSdk } from '../src/sdk.ts';
import {
  type Compiler,
  DEBIAN_CRATES,
  SetupError,
  cargoBeside,
  findCompiler,
  installMissing,
} from './rust-system.ts';

const WORK = join(RUST_FOLDER, 'work');
const USE_DEBIAN_CRATES = `[source.crates-io]
replace-with = "debian"
[source.debian]
directory = "${DEBIAN_CRATES}"
`;

interface CargoMessage {
  package_id?: string;
  target?: { name: string };
  filenames?: string[];
}

function cargoBuild(compiler: Compiler): CargoMessage[] {
  for (const stale of ['Cargo.lock', '.cargo'])
    rmSync(join(WORK, stale), { recursive: true, force: true });
  cpSync(join(import.meta.dirname, '../sdk/rust'), WORK, { recursive: true });
  // Releases after Debian 12 have newer majors than programs expect, and then cargo downloads them.
  if (
    ['http-0.2.*', 'base64-0.13.*'].every(
      (crate) => globSync(join(DEBIAN_CRATES, crate)).length > 0,
    )
  ) {
    mkdirSync(join(WORK, '.cargo'));
    writeFileSync(join(WORK, '.cargo/config.toml'), USE_DEBIAN_CRATES);
  }
  const args = [
    'build',
    '--release',
    '--target',
    TARGET,
    '--message-format=json-render-diagnostics',
  ];
  const lines = execFileSync(cargoBeside(compiler), args, {
    cwd: WORK,
    // Panic messages must not tell where the server keeps its files.
    env: {
      ...process.env,
      RUSTC: compiler.rustc,
      CARGO_TARGET_DIR: 'target',
      CARGO_ENCODED_RUSTFLAGS: `--remap-path-prefix=${process.env.HOME}=`,
    },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return lines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as CargoMessage);
}

/** Keeps the libraries for wasm32 and the derive macros. Returns those that programs may name. */
function collectCrates(messages: CargoMessage[]): Toolchain['crates'] {
  const listed =
    readSdk('rust')
      ['Cargo.toml']?.split('[dependencies]')[1]
      ?.match(/^[\w-]+(?= =)/gm) ?? [];
  const crates: Toolchain['crates'] = {};
  rmSync(CRATES_FOLDER, { recursive: true, force: true });
  mkdirSync(CRATES_FOLDER);
  for (const { package_id: id = '', target, filenames = [] } of messages) {
    const file = filenames.find(
      (path) => path.endsWith('.so') || (path.includes(TARGET) && path.endsWith('.rlib')),
    );
    if (!file || !target) continue;
    copyFileSync(file, join(CRATES_FOLDER, basename(file)));
    const name = id.includes('cloche-http') ? 'cloche-http' : target.name;
    if (['http_guest', ...listed].includes(name)) crates[target.name] = basename(file);
  }
  return crates;
}

async function setUp(): Promise<void> {
  if (process.platform !== 'linux') throw new SetupError('Rust needs Linux, for its jail.');
  const current = findToolchain();
  if (current && current.version === findCompiler()?.version) return;
  await installMissing();
  const [compiler, bwrap] = [findCompiler(), await locate('bwrap')];
  if (!bwrap) throw new SetupError('Install bubblewrap, and run this again.');
  if (!compiler)
    throw new SetupError(`Install Rust, run "rustup target add ${TARGET}", and run this again.`);

  rmSync(MANIFEST, { force: true });
  const crates = collectCrates(cargoBuild(compiler));
  const libraries = await sharedLibraries([
    compiler.rustc,
    compiler.linker,
    ...globSync(join(CRATES_FOLDER, '*.so')),
  ]);
  const toolchain = { ...compiler, sourceHash: hashSource(), bwrap, libraries, crates };
  const trial = await runRustc(toolchain, { project: WORK, output: WORK }, ['-V']);
  if (!trial.ok)
    throw new SetupError(
      `The jail does not work here. It needs user namespaces.\n${trial.messages}`,
    );
  writeFileSync(MANIFEST, JSON.stringify(toolchain, null, 2));
}

try {
  await setUp();
  console.log(`Rust is ready: ${findToolchain()?.version}`);
} catch (error) {
  console.error(error instanceof SetupError ? error.message : String(error));
  process.exitCode = 1;
}
