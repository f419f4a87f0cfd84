// Builds, once, the crates that every Rust program is linked against.
import { existsSync, globSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { messageOf } from '@cloche/common/text';
import { locate, sharedLibraries } from '../src/jail/programs.ts';
import { decodeSource } from '../src/project/source-text.ts';
import { readToml } from '../src/project/toml.ts';
import { runRustc } from '../src/rust/rustc.ts';
import {
  CRATES_FOLDER,
  MANIFEST,
  TARGET,
  type Toolchain,
  findToolchain,
  hashSource,
} from '../src/rust/toolchain.ts';
import { OLDEST_RUST, installedCompiler } from './compiler.ts';
import { WORK, buildCrates } from './crates.ts';
import { debianCompiler } from './debian.ts';
import { SetupError, installMissing } from './system.ts';

/** Without a file, the crates that were added last time stay. */
function readExtra(file: string | undefined): string {
  if (file === undefined) {
    const earlier = existsSync(MANIFEST) ? readFileSync(MANIFEST, 'utf8') : '{}';
    return (JSON.parse(earlier) as Partial<Toolchain>).extra ?? '';
  }
  // npm runs a script in the package's root, and says where it was called.
  const path = resolve(process.env.INIT_CWD ?? '.', file);
  if (!existsSync(path)) throw new SetupError(`There is no file ${path}.`);
  const bytes = readFileSync(path);
  readToml(file, bytes).only('dependencies');
  return decodeSource(file, bytes);
}

async function setUp(extra: string): Promise<void> {
  if (process.platform !== 'linux') throw new SetupError('Rust needs Linux, for its jail.');
  await installMissing(['bubblewrap', 'ca-certificates', 'gcc', 'libc6-dev']);
  const bwrap = await locate('bwrap');
  if (!bwrap) throw new SetupError('Install bubblewrap, and run this again.');
  const compiler = installedCompiler() ?? (await debianCompiler());
  if (!compiler)
    throw new SetupError(
      `Install Rust ${OLDEST_RUST} or later with rustup, run "rustup target add ${TARGET}", and run this again.`,
    );
  const current = findToolchain();
  if (current?.version === compiler.version && current.extra === extra) return;

  const crates = buildCrates(compiler, extra);
  const libraries = await sharedLibraries([
    compiler.rustc,
    compiler.linker,
    ...globSync(join(CRATES_FOLDER, '*.so')),
  ]);
  const toolchain = { ...compiler, sourceHash: hashSource(), bwrap, libraries, crates, extra };
  const trial = await runRustc(toolchain, { project: WORK, output: WORK }, ['-V']);
  if (!trial.ok)
    throw new SetupError(
      `The jail does not work here. It needs user namespaces.\n${trial.messages}`,
    );
  writeFileSync(MANIFEST, JSON.stringify(toolchain, null, 2));
}

/** `cratesFile` is a TOML file of dependencies to add to the set. */
export async function setUpRust(cratesFile?: string): Promise<void> {
  try {
    await setUp(readExtra(cratesFile));
    console.log(`Rust is ready: ${findToolchain()?.version}`);
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = 1;
  }
}
