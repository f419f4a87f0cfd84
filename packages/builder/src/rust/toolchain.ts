// What `npm run setup:rust` leaves behind, and how a build finds it.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readSdk } from '../sdk.ts';
import type { Crate } from './cargo/crate-set.ts';

export const TARGET = 'wasm32-wasip1';
export const RUST_FOLDER = fileURLToPath(new URL('../../dist/rust', import.meta.url));
export const CRATES_FOLDER = join(RUST_FOLDER, 'crates');
export const MANIFEST = join(RUST_FOLDER, 'toolchain.json');

const COMMANDS = '"npm run setup:rust" in its checkout, or "cloche setup-rust"';

export interface Toolchain {
  /** Of the crates' source. */
  sourceHash: string;
  version: string;
  bwrap: string;
  rustc: string;
  sysroot: string;
  linker: string;
  /** The standard library for wasm32. */
  targetFolder: string;
  /** Every shared library that the compiler, the linker and the derive macros load. */
  libraries: string[];
  /** Those that a project may name. */
  crates: Crate[];
  /** The text of the operator's file of further dependencies. */
  extra: string;
}

let sourceHash: string | undefined;

export function hashSource(): string {
  return (sourceHash ??= createHash('sha256')
    .update(JSON.stringify(readSdk('rust')))
    .digest('hex'));
}

/** Read anew each time, so that setting Rust up needs no restart. */
export function findToolchain(): Toolchain | undefined {
  if (!existsSync(MANIFEST)) return undefined;
  const found = JSON.parse(readFileSync(MANIFEST, 'utf8')) as Toolchain;
  const files = [found.bwrap, found.rustc, found.linker, found.targetFolder, ...found.libraries];
  if (found.sourceHash !== hashSource()) return undefined;
  const crates = found.crates.map(({ file }) => join(CRATES_FOLDER, file));
  return [...files, ...crates].every(existsSync) ? found : undefined;
}

export function whyUnavailable(): string {
  return existsSync(MANIFEST)
    ? `Rust was set up on this server for another version of Cloche or of the compiler. Run setup again: ${COMMANDS}.`
    : `Rust is not set up on this server. To enable it, run ${COMMANDS}; it needs Linux.`;
}
