import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { ClocheError, buildFailed } from '@cloche/protocol/plain';
import { CompilerStopped, MAX_DIAGNOSTICS, atStart, bounded } from '../diagnostics.ts';
import { maxFileBytes } from '../jail/scratch.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { adviceOnCrate } from './cargo/crate-set.ts';
import { type Unit, planBuild } from './cargo/plan.ts';
import { readDiagnostics } from './diagnostics.ts';
import { JAIL, runRustc } from './rustc.ts';
import { TARGET, type Toolchain, findToolchain, whyUnavailable } from './toolchain.ts';

/** Stable since 2020, but a stable compiler refuses the attribute. */
const OLD_FEATURE = /^#!\[feature\(proc_macro_hygiene\)\]/m;
const OTHER_COMPILER = '"code":"E0514"';
const DISK_FULL = /"message":"(could not|failed to|couldn't|error) writ[^"]*\(os error (28|122)\)/;
/** What a project's paths can cause. Any other failure to write is the server's. */
const PATH_MISTAKES = ['EEXIST', 'EISDIR', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ'];

/** A library is named so that rustc also finds it as another's dependency. */
function outputOf(unit: Unit, units: Unit[]): string {
  return unit.type === 'rlib' ? `lib${unit.name}-${units.indexOf(unit)}.rlib` : 'module.wasm';
}

function rustcArguments(tools: Toolchain, unit: Unit, units: Unit[]): string[] {
  const codegen = [
    'opt-level=2',
    'lto=off',
    'embed-bitcode=no',
    'strip=debuginfo',
    `metadata=${units.indexOf(unit)}`,
    `linker=${JAIL.linker}`,
    // A program may declare hostcalls itself, in a bare `extern` block.
    'link-arg=--allow-undefined',
  ];
  return [
    [`./${unit.entry}`, '--crate-name', unit.name, '--crate-type', unit.type],
    ['--edition', unit.edition, '--target', TARGET, '--sysroot', tools.sysroot],
    ['--error-format', 'json', '--remap-path-prefix', './='],
    // The author does not choose the compiler, so a newer one's lints must not stop a build.
    ['--cap-lints', 'warn'],
    ...codegen.map((option) => ['-C', option]),
    ...unit.features.map((feature) => ['--cfg', `feature="${feature}"`]),
    ['-L', `dependency=${JAIL.crates}`, '-L', `dependency=${JAIL.output}`],
    ['-o', `${JAIL.output}/${outputOf(unit, units)}`],
    ...[...unit.externs].map(([name, used]) => [
      '--extern',
      'file' in used
        ? `${name}=${JAIL.crates}/${used.file}`
        : `${name}=${JAIL.output}/${outputOf(used, units)}`,
    ]),
  ].flat();
}

async function writeProject(files: Files, folder: string): Promise<void> {
  for (const [path, bytes] of files) {
    const content = path.endsWith('.rs')
      ? decodeSource(path, bytes).replace(OLD_FEATURE, (text) => ' '.repeat(text.length))
      : bytes;
    await mkdir(dirname(join(folder, path)), { recursive: true })
      .then(() => writeFile(join(folder, path), content))
      .catch((error: NodeJS.ErrnoException) => {
        if (!PATH_MISTAKES.includes(error.code ?? '')) throw error;
        throw buildFailed([
          atStart(path, `The file cannot be laid out for the compiler (${error.code})`),
        ]);
      });
  }
}

export async function compile({ files, entry, scratch, limits }: ModuleJob): Promise<Compiled> {
  const tools = findToolchain();
  if (!tools) throw new ClocheError('LANGUAGE_UNAVAILABLE', whyUnavailable());
  const { units, notes } = planBuild(files, entry, tools.crates);
  const folders = { project: join(scratch, 'project'), output: join(scratch, 'output') };
  await mkdir(folders.output, { recursive: true });
  await writeProject(files, folders.project);

  const warnings = [...notes.differences, ...notes.unused];
  // The project's libraries stay on the disk, so they share the limit with the module.
  let room = maxFileBytes(limits);
  for (const unit of units) {
    const args = rustcArguments(tools, unit, units);
    // Each codegen unit is a file, and only a file's size can be limited.
    if (limits.DISK_BYTES > 0) args.push('-C', 'codegen-units=1');
    const env = { ...unit.env, CARGO_MANIFEST_DIR: posix.join(JAIL.project, unit.folder) };
    const { ok, messages, fileTooLarge } = await runRustc(tools, folders, args, room, env);
    const found = readDiagnostics(
      messages,
      ok ? 'warning' : 'error',
      unit.entry,
      (path) => files.has(path),
      (name) => (unit.externs.has(name) ? undefined : adviceOnCrate(name, tools.crates)),
    );
    if (ok) {
      warnings.push(...found);
      room -= (await stat(join(folders.output, outputOf(unit, units)))).size;
      continue;
    }
    if (fileTooLarge) {
      const setting = limits.DISK_BYTES > 0 ? ' (it depends on CLOCHE_LIMIT_DISK_BYTES)' : '';
      const message = `The compiled program is over ${maxFileBytes(limits)} bytes, which is the limit${setting}`;
      throw buildFailed([atStart(unit.entry, message)]);
    }
    if (messages.includes(OTHER_COMPILER))
      throw new ClocheError('LANGUAGE_UNAVAILABLE', whyUnavailable());
    if (DISK_FULL.test(messages)) throw new Error('rustc found the disk full');
    if (found.length === 0) throw new CompilerStopped(`rustc stopped: ${messages.slice(-500)}`);
    const errors = found.slice(0, Math.max(1, MAX_DIAGNOSTICS - notes.differences.length));
    throw buildFailed(bounded([...errors, ...notes.differences]));
  }
  return { wasm: await readFile(join(folders.output, 'module.wasm')), warnings: bounded(warnings) };
}
