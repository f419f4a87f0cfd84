// Does Cargo's part of a build: decides which runs of the compiler a project takes. Cargo itself
// is never given a project, because it would run its build script and read its configuration.
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { atStart, bounded } from '../../diagnostics.ts';
import type { Files } from '../../project/files.ts';
import { decodeSource } from '../../project/source-text.ts';
import {
  type Crate,
  type ProgramKind,
  chooseCrate,
  defaultCrates,
  notInSet,
  toRange,
} from './crate-set.ts';
import { resolveFeatures } from './features.ts';
import { type Notes, unusedFiles } from './notes.ts';
import { type Dependency, type Package, type Target, toCrateName } from './package.ts';
import { Workspace } from './workspace.ts';

/** One run of the compiler. */
export interface Unit extends Target {
  type: 'bin' | 'cdylib' | 'rlib';
  folder: string;
  edition: string;
  features: string[];
  externs: Map<string, Crate | Unit>;
  env: Record<string, string>;
}

const TERRARIUM_ENTRY =
  /\bguest_app(_kvs)?\b|no_mangle\)?\][^{;]{0,100}\bfn\s+run\b|export_name *= *"run"/;
/** Terrarium's programs are of 2015, where every one has to declare the crate. */
const EXTERN_CRATE = /^\s{0,80}(#\[macro_use[^\]\n]{0,80}\] *)?extern crate /m;

function textOf(files: Files, path: string): string {
  return decodeSource(path, files.get(path) ?? new Uint8Array(), 'lenient');
}

/** `found` is the entry by the files' names alone. */
function chooseTarget(files: Files, program: Package, found: string): [Target, ProgramKind] {
  const lone = found.endsWith('.rs') ? { name: program.name, entry: found } : undefined;
  const [binary] = program.binaries;
  const target = binary ?? program.library ?? lone;
  if (!target)
    throw buildFailed([atStart(found, 'The package has no entry. Add src/main.rs or src/lib.rs.')]);
  const source = textOf(files, target.entry);
  const isCompute =
    target !== program.library &&
    (/#\[fastly::main/.test(source) ||
      ![...files.keys()].some(
        (path) => path.endsWith('.rs') && TERRARIUM_ENTRY.test(textOf(files, path)),
      ));
  return isCompute ? [target, 'compute'] : [program.library ?? target, 'terrarium'];
}

/** Undefined if the set has no version of it. */
function fromSet(
  dependency: Dependency,
  features: Set<string>,
  crates: Crate[],
  kind: ProgramKind,
  notes: Notes,
): Crate | undefined {
  const { package: name, requirement, node } = dependency;
  const range = toRange(requirement);
  if (range === null)
    throw node.mistake(`The version of ${name} must be a requirement such as "1" or ">=0.4, <0.6"`);
  const { crate, fits } = chooseCrate(crates, kind, name, range) ?? {};
  if (!crate) return undefined;
  const note = (message: string): number => notes.differences.push(node.diagnostic(message));
  if (dependency.hasSource && !crate.isOwn)
    note(`Crates are not fetched from elsewhere, so the server's ${name} ${crate.version} is used`);
  else if (!fits) note(`This server has no ${name} ${requirement}, so ${crate.version} is used`);
  const missing = features.difference(new Set([...crate.features, 'default']));
  if (missing.size > 0)
    note(
      `This server's ${name} is built without ${[...missing].join(', ')}. Its features are: ${crate.features.join(', ') || 'none'}.`,
    );
  return crate;
}

/** The units are in the order to build them. The last makes the module. */
export function planBuild(
  files: Files,
  entry: string,
  crates: Crate[],
): { units: Unit[]; notes: Notes } {
  const notes: Notes = { differences: [], unused: unusedFiles(files) };
  const workspace = new Workspace(files, notes);
  const program = workspace.program();
  const [target, kind] = chooseTarget(files, program, entry);
  for (const other of program.binaries.filter((binary) => binary !== target))
    notes.unused.push(
      atStart(other.entry, `This binary is not built: the program is ${target.entry}`),
    );

  const localPackage = ({ folder }: Dependency): Package | undefined =>
    folder === undefined ? undefined : workspace.packageIn(folder);
  const enabled = resolveFeatures(program, localPackage);
  const given = kind === 'terrarium' || !files.has('Cargo.toml') ? defaultCrates(crates, kind) : [];
  const units: Unit[] = [];
  const unknown: Diagnostic[] = [];
  /** Undefined while a library's own dependencies are being planned. */
  const libraries = new Map<Package, Unit | undefined>([[program, undefined]]);

  function libraryOf(pack: Package, { node }: Dependency): Unit {
    if (pack.isProcMacro)
      throw node.mistake(`${node.name} is a procedural macro, and a project's own are never run`);
    if (!pack.library) throw node.mistake(`${node.name} has no library. Add src/lib.rs to it.`);
    if (!libraries.has(pack)) {
      libraries.set(pack, undefined);
      libraries.set(pack, addUnit(pack, pack.library, 'rlib', externsOf(pack)));
    }
    const unit = libraries.get(pack);
    if (!unit) throw node.mistake(`${node.name} depends on itself`);
    return unit;
  }

  function externsOf(pack: Package): Unit['externs'] {
    const externs: Unit['externs'] = new Map(given.map((crate) => [crate.library, crate]));
    for (const [dependency, features] of enabled.get(pack)?.dependencies ?? []) {
      const local = localPackage(dependency);
      const used = local
        ? libraryOf(local, dependency)
        : fromSet(dependency, features, crates, kind, notes);
      if (!used) unknown.push(dependency.node.diagnostic(notInSet(dependency.package, crates)));
      else if (dependency.key !== dependency.package)
        externs.set(toCrateName(dependency.key), used);
      else externs.set('file' in used ? used.library : used.name, used);
    }
    return externs;
  }

  function addUnit(
    pack: Package,
    { name, entry }: Target,
    type: Unit['type'],
    externs: Unit['externs'],
  ): Unit {
    const isOld = kind === 'terrarium' && EXTERN_CRATE.test(textOf(files, entry));
    const unit = {
      name: toCrateName(name),
      entry,
      type,
      folder: pack.folder,
      edition: pack.edition ?? (isOld ? '2015' : '2021'),
      features: [...(enabled.get(pack)?.features ?? [])],
      externs,
      env: {
        ...pack.env,
        CARGO_CRATE_NAME: toCrateName(name),
        ...(type === 'bin' && { CARGO_BIN_NAME: name }),
      },
    };
    units.push(unit);
    return unit;
  }

  const externs = externsOf(program);
  if (kind === 'compute' && program.library && program.library.entry !== target.entry) {
    const library = addUnit(program, program.library, 'rlib', new Map(externs));
    externs.set(library.name, library);
  }
  addUnit(program, target, kind === 'compute' ? 'bin' : 'cdylib', externs);
  // Terrarium ignored Cargo.toml, so a program of its kind may list crates that it does not use.
  if (unknown.length > 0 && kind === 'compute') throw buildFailed(bounded(unknown));
  notes.differences.unshift(...unknown);
  return { units, notes };
}
