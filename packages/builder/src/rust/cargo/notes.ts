// What Cargo would heed in a project and Cloche does not.
import type { Diagnostic } from '@cloche/protocol/plain';
import { atStart } from '../../diagnostics.ts';
import type { ConfigNode } from '../../project/config-node.ts';
import type { Files } from '../../project/files.ts';
import { decodeSource } from '../../project/source-text.ts';

export interface Notes {
  /** They may be why a build fails, so they are also shown with its errors. */
  differences: Diagnostic[];
  unused: Diagnostic[];
}

const FROM_SET = "crates come from the server's prebuilt set";
const REASONS = new Map([
  ['profile', 'every program is optimised in the same way'],
  ['patch', FROM_SET],
  ['replace', FROM_SET],
  ['build-dependencies', 'build scripts are never run'],
  ['lints', 'set lints in the source, with #![warn(…)] or #![allow(…)]'],
]);
/** The last five change nothing in `cargo build` either. */
const KNOWN_TABLES = new Set(
  'package workspace lib bin dependencies target features dev-dependencies test bench example badges'.split(
    ' ',
  ),
);

/** Each with the lines that ask only for what a build does anyway. */
const SETTINGS_FILES: [path: RegExp, harmless: RegExp, reason: string][] = [
  [/^Cargo\.lock$/, /^$/, FROM_SET],
  [
    /^rust-toolchain(\.toml)?$/,
    /^(\[toolchain\]|(channel *= *)?"?stable"?|(targets|components|profile)\b.*)$/,
    "the server's compiler is used",
  ],
  [
    /^\.cargo\/config(\.toml)?$/,
    /^(\[(build|term)\]|target *= *"wasm32-wasi(p1)?"|color\b.*)$/,
    'the compiler is run without Cargo',
  ],
];

export function unusedTables(manifest: ConfigNode): Diagnostic[] {
  return manifest
    .entries()
    .filter(([key]) => !KNOWN_TABLES.has(key))
    .map(([key, node]) =>
      node.diagnostic(
        `${node.name} has no effect: ${REASONS.get(key) ?? 'Cloche does not know it'}`,
      ),
    );
}

export function unusedFiles(files: Files): Diagnostic[] {
  return [...files].flatMap(([path, bytes]) => {
    const [, harmless, reason] = SETTINGS_FILES.find(([pattern]) => pattern.test(path)) ?? [];
    if (!harmless) return [];
    const lines = decodeSource(path, bytes, 'lenient').split('\n');
    const asksForMore = lines
      .map((line) => line.trim())
      .some((line) => line && !line.startsWith('#') && !harmless.test(line));
    return asksForMore ? [atStart(path, `${path} has no effect: ${reason}`)] : [];
  });
}
