import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ClocheError, buildFailed } from '@cloche/protocol/plain';
import { CompilerStopped, atStart } from '../diagnostics.ts';
import { maxFileBytes } from '../jail/scratch.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import type { Compiled, ModuleJob } from '../terrarium-module.ts';
import { readDiagnostics } from './diagnostics.ts';
import { JAIL, runRustc } from './rustc.ts';
import { RUST_UNAVAILABLE, TARGET, type Toolchain, findToolchain } from './toolchain.ts';

/** Stable since 2020, but a stable compiler refuses the attribute. */
const OLD_FEATURE = /^#!\[feature\(proc_macro_hygiene\)\]/m;
const OTHER_COMPILER = '"code":"E0514"';
const DISK_FULL = /"message":"(could not|failed to|couldn't|error) writ[^"]*\(os error (28|122)\)/;
/** What a project's paths can cause. Any other failure to write is the server's. */
const PATH_MISTAKES = ['EEXIST', 'EISDIR', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ'];

/** Terrarium's programs are of 2015, where every one has to declare the crate. */
function editionOf(source: string): string {
  return /^\s{0,80}(#\[macro_use[^\]\n]{0,80}\] *)?extern crate /m.test(source) ? '2015' : '2021';
}

function rustcArguments(tools: Toolchain, entry: string, edition: string): string[] {
  return [
    [`./${entry}`, '--crate-name', 'program', '--crate-type', 'cdylib', '--edition', edition],
    [
      '--target',
      TARGET,
      '--sysroot',
      tools.sysroot,
      '--error-format',
      'json',
      '--remap-path-prefix',
      './=',
    ],
    ['-C', 'opt-level=2', '-C', 'lto=off', '-C', 'strip=debuginfo', '-C', `linker=${JAIL.linker}`],
    ['-L', `dependency=${JAIL.crates}`, '-o', `${JAIL.output}/module.wasm`],
    ...Object.entries(tools.crates).map(([name, file]) => [
      '--extern',
      `${name}=${JAIL.crates}/${file}`,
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
  if (!tools) throw new ClocheError('LANGUAGE_UNAVAILABLE', RUST_UNAVAILABLE);
  const folders = { project: join(scratch, 'project'), output: join(scratch, 'output') };
  await mkdir(folders.output, { recursive: true });
  await writeProject(files, folders.project);

  const edition = editionOf(await readFile(join(folders.project, entry), 'utf8'));
  const args = rustcArguments(tools, entry, edition);
  // Each unit is a file, and only a file's size can be limited.
  if (limits.DISK_BYTES > 0) args.push('-C', 'codegen-units=1');
  const { ok, messages, fileTooLarge } = await runRustc(tools, folders, args, maxFileBytes(limits));
  const found = readDiagnostics(messages, ok ? 'warning' : 'error', entry, (path) =>
    files.has(path),
  );
  if (ok) return { wasm: await readFile(join(folders.output, 'module.wasm')), warnings: found };
  if (fileTooLarge) {
    const setting = limits.DISK_BYTES > 0 ? ' (it depends on CLOCHE_LIMIT_DISK_BYTES)' : '';
    const message = `The compiled program is over ${maxFileBytes(limits)} bytes, which is the limit${setting}`;
    throw buildFailed([atStart(entry, message)]);
  }
  if (messages.includes(OTHER_COMPILER))
    throw new ClocheError('LANGUAGE_UNAVAILABLE', RUST_UNAVAILABLE);
  if (DISK_FULL.test(messages)) throw new Error('rustc found the disk full');
  if (found.length > 0) throw buildFailed(found);
  throw new CompilerStopped(`rustc stopped: ${messages.slice(-500)}`);
}
