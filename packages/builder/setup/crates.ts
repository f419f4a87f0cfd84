// Builds the set of crates with Cargo, and says what is in it.
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Crate } from '../src/rust/cargo/crate-set.ts';
import { CRATES_FOLDER, RUST_FOLDER, TARGET } from '../src/rust/toolchain.ts';
import { readSdk } from '../src/sdk.ts';
import type { Compiler } from './compiler.ts';
import { SetupError } from './system.ts';

export const WORK = join(RUST_FOLDER, 'work');

interface Artifact {
  package_id?: string;
  target?: { name: string; kind: string[] };
  features?: string[];
  filenames?: string[];
}

interface Metadata {
  packages: { id: string; name: string; version: string; source: string | null }[];
  workspace_members: string[];
  resolve: { root: string; nodes: { id: string; dependencies: string[] }[] };
}

/** A file that has not changed keeps its date, so that Cargo does not build it again. */
function layOut(extra: string): void {
  for (const [name, text] of Object.entries(readSdk('rust'))) {
    const path = join(WORK, name);
    mkdirSync(dirname(path), { recursive: true });
    if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
  }
  // Earlier versions of Cloche pointed Cargo at Debian's crates there.
  rmSync(join(WORK, '.cargo'), { recursive: true, force: true });
  if (extra) appendFileSync(join(WORK, 'extra/Cargo.toml'), `\n${extra}`);
}

function runCargo({ rustc }: Compiler, args: string[]): string {
  const beside = join(dirname(rustc), 'cargo');
  // Panic messages must not tell where the server keeps its files.
  const hidden = [homedir(), process.env.CARGO_HOME].filter(Boolean);
  try {
    return execFileSync(existsSync(beside) ? beside : 'cargo', args, {
      cwd: WORK,
      env: {
        ...process.env,
        RUSTC: rustc,
        CARGO_TARGET_DIR: 'target',
        CARGO_ENCODED_RUSTFLAGS: hidden.map((path) => `--remap-path-prefix=${path}=`).join('\x1f'),
      },
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  } catch (cause) {
    throw new SetupError(
      'Cargo could not build the crates, for the reason above. Nothing was changed.',
      { cause },
    );
  }
}

/** The libraries for WebAssembly and the procedural macros, but not what only a macro uses. */
function keptFile({ target, filenames = [] }: Artifact): string | undefined {
  return target?.kind.includes('proc-macro')
    ? filenames[0]
    : filenames.find((path) => path.includes(`/${TARGET}/release/`) && path.endsWith('.rlib'));
}

/** `extra` is TOML with further dependencies. They add to the lock file, whose versions stay. */
export function buildCrates(compiler: Compiler, extra: string): Crate[] {
  layOut(extra);
  const locked = extra ? [] : ['--locked'];
  const build = ['build', '--release', '--workspace', '--target', TARGET, ...locked];
  const artifacts = runCargo(compiler, [...build, '--message-format=json-render-diagnostics'])
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Artifact);
  const { packages, workspace_members, resolve } = JSON.parse(
    runCargo(compiler, ['metadata', '--format-version=1', '--filter-platform', TARGET, ...locked]),
  ) as Metadata;

  const byId = new Map(packages.map((each) => [each.id, each]));
  const usedBy = (id: string): string[] =>
    resolve.nodes.find((node) => node.id === id)?.dependencies ?? [];
  const terrariums = new Set([resolve.root, ...usedBy(resolve.root)]);
  // By name: another version that was built on the way costs nothing to offer.
  const offered = new Set(
    [resolve.root, ...workspace_members.flatMap(usedBy)].map((id) => byId.get(id)?.name),
  );

  rmSync(CRATES_FOLDER, { recursive: true, force: true });
  mkdirSync(CRATES_FOLDER);
  return artifacts.flatMap((artifact) => {
    const [path, pack] = [keptFile(artifact), byId.get(artifact.package_id ?? '')];
    if (!path || !pack || !artifact.target) return [];
    copyFileSync(path, join(CRATES_FOLDER, basename(path)));
    if (!offered.has(pack.name)) return [];
    return {
      package: pack.name === 'cloche-http' ? 'http' : pack.name,
      library: artifact.target.name,
      version: pack.version,
      features: artifact.features ?? [],
      file: basename(path),
      isTerrariums: terrariums.has(pack.id),
      isOwn: pack.source === null && terrariums.has(pack.id),
    };
  });
}
