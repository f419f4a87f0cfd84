// Finds a clang on this machine that works in the jail. It is several times faster than the bundled one.
import { readdir, realpath } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import type { ClangStatus } from '@cloche/protocol/plain';
import { runJailed } from '../jail/jail.ts';
import { ANSWER_MS, locate, outputOf, sharedLibraries } from '../jail/programs.ts';
import type { SystemClang } from '../job.ts';

/** The value of the setting that rules the system's clang out. */
export const BUNDLED = 'bundled';
export const BUNDLED_MAJOR = 22;
export const TARGET = '--target=wasm32-wasip1';

/** Older ones lack too much of C23. */
const OLDEST_MAJOR = 19;
const INSTALL = `On Debian, install clang-${BUNDLED_MAJOR}, lld-${BUNDLED_MAJOR} and bubblewrap.`;

/** Anyone may read the status, so it names no path. */
export interface ClangChoice {
  system?: SystemClang;
  status: ClangStatus;
}

type Candidate = Pick<SystemClang, 'compiler' | 'version'>;

export function majorOf({ version }: Candidate): number {
  return parseInt(version);
}

function bundled(reason?: string): ClangChoice {
  return { status: { kind: 'bundled', version: String(BUNDLED_MAJOR), reason } };
}

async function clangsOnPath(): Promise<string[]> {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((path) => path.startsWith('/'));
  const lists = await Promise.all(
    folders.map(async (folder) =>
      (await readdir(folder).catch(() => []))
        .filter((name) => /^clang(-\d+)?$/.test(name))
        .map((name) => join(folder, name)),
    ),
  );
  return lists.flat();
}

/** The newest first. */
async function findCandidates(command?: string): Promise<Candidate[]> {
  const paths = command ? [(await locate(command)) ?? ''] : await clangsOnPath();
  const compilers = await Promise.all(paths.map((path) => realpath(path).catch(() => '')));
  const found = await Promise.all(
    [...new Set(compilers.filter(Boolean))].map(async (compiler) => {
      const version = /clang version ([\d.]+)/.exec((await outputOf(compiler, '--version')) ?? '');
      return version?.[1] ? [{ compiler, version: version[1] }] : [];
    }),
  );
  return found.flat().sort((a, b) => majorOf(b) - majorOf(a));
}

/** Gives the reason if it cannot be used. */
async function inspect(candidate: Candidate, bwrap: string): Promise<SystemClang | string> {
  const { compiler, version } = candidate;
  const [name, major] = [`clang ${version}`, majorOf(candidate)];
  if (major < OLDEST_MAJOR) return `${name} is older than ${OLDEST_MAJOR}. ${INSTALL}`;
  // The link is not followed, since lld tells by its name what to link for.
  const linker =
    (await locate(join(dirname(compiler), 'wasm-ld'))) ?? (await locate(`wasm-ld-${major}`));
  if (!linker) return `${name} has no wasm-ld. On Debian, install lld-${major}.`;
  const [resources, libraries] = await Promise.all([
    outputOf(compiler, '-print-resource-dir'),
    Promise.all([compiler, linker].map((path) => realpath(path))).then(sharedLibraries),
  ]);
  const headers = join(resources ?? '/', 'include');
  const works = async (program: string, args: string[]): Promise<boolean> => {
    const { status } = await runJailed(
      { bwrap, program, libraries, readable: [[headers, headers]], workingFolder: '/' },
      args,
      { maxFileBytes: 0, signal: AbortSignal.timeout(ANSWER_MS) },
    );
    return status === 0;
  };
  const [links, compiles] = await Promise.all([
    works(linker, ['--version']),
    works(compiler, [TARGET, '-c', '-x', 'c', '/dev/null', '-o', '-']),
  ]);
  if (!links) return `${name} does not run in the jail, which needs user namespaces.`;
  if (!compiles) return `${name} cannot compile to WebAssembly in the jail.`;
  return { ...candidate, bwrap, linker, headers, libraries };
}

/** `setting` is `bundled`, or the command of a clang. Without it, the newest that works is taken. */
export async function chooseClang(setting?: string): Promise<ClangChoice> {
  if (setting?.toLowerCase() === BUNDLED) return bundled();
  if (process.platform !== 'linux') return bundled("The system's clang needs Linux, for its jail.");
  const [candidates, bwrap] = await Promise.all([findCandidates(setting), locate('bwrap')]);
  if (candidates.length === 0) return bundled(`No clang was found. ${INSTALL}`);
  if (!bwrap) return bundled("The system's clang needs a jail. Install bubblewrap.");
  let reason: string | undefined;
  for (const candidate of candidates) {
    const found = await inspect(candidate, bwrap).catch(
      () => `clang ${candidate.version} could not be started.`,
    );
    if (typeof found !== 'string')
      return { system: found, status: { kind: 'system', version: found.version } };
    reason ??= found;
  }
  return bundled(reason);
}
