// Runs the system's clang and linker in the jail, with the bundled clang's C library and defaults.
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sizeOnDisk } from '../disk-budget.ts';
import { type Jail, type Outcome, runJailed } from '../jail/jail.ts';
import { maxFileBytes } from '../jail/scratch.ts';
import type { BuildSettings, SystemClang } from '../job.ts';
import type { Files } from '../project/files.ts';
import { COMPILERS_MEMORY_BYTES, MAX_OUTPUT_BYTES, MAX_RULE_BYTES } from './bounds.ts';
import { BUNDLED_MAJOR, TARGET, majorOf } from './find-clang.ts';
import { readLibc } from './libc.ts';
import {
  COMPILE_FLAGS,
  IMPORTS,
  LIBC,
  type Result,
  SDK,
  linkArguments,
  objectName,
  overlayOf,
} from './toolchain.ts';

const HEADERS = { compiler: '/usr/include/clang', libc: `/usr/${LIBC.headers}` };
/** With no way past the overlay, `#include` and `#embed` do not even find the jail's own programs. */
const OVERLAY = overlayOf(['/project', '/sdk', ...Object.values(HEADERS)], false);
const FLAGS = [
  [TARGET, '--no-default-config', '-fintegrated-cc1', '-fno-crash-diagnostics'],
  ['-nostdinc', '-isystem', HEADERS.compiler, '-isystem', HEADERS.libc],
  // The bundled clang's defaults, which other versions need not share.
  ['-std=gnu17', '-fno-stack-protector', '-mcpu=mvp', '-mbulk-memory', '-mmultivalue'],
  ['-mmutable-globals', '-mnontrapping-fptoint', '-mreference-types', '-msign-ext'],
  COMPILE_FLAGS,
].flat();
const COMPILER_ERROR = /:\d+:\d+: (fatal )?error: /;
const LINKER_ERROR = /^wasm-ld: error: .*\bsymbol\b/m;

function writeAll(folder: string, files: Iterable<[string, Uint8Array | string]>): void {
  const folders = new Set<string>();
  for (const [name, content] of files) {
    const path = join(folder, name);
    if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    folders.add(dirname(path));
    writeFileSync(path, content);
  }
}

/**
 * One build's use of the system's clang. A method gives nothing where the bundled clang might do
 * better: after a crash, past a bound, or for a mistake that another version need not see as one.
 */
export class JailedClang {
  /** For the cache. It changes when the system's packages are upgraded. */
  readonly identity: string;
  #clang: SystemClang;
  #settings: BuildSettings;
  #maxMemoryBytes: number;
  #projects = new Map<Files, string>();
  #runs = 0;

  /** Gives nothing if the compiler is gone, or if a file system cannot hold the projects' paths. */
  static async open(
    settings: BuildSettings,
    projects: Files[],
    compilers: number,
  ): Promise<JailedClang | undefined> {
    if (!settings.clang) return undefined;
    const libc = await readLibc();
    try {
      const jailed = new JailedClang(settings.clang, settings, compilers);
      jailed.#layOut(libc, projects);
      return jailed;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code) return undefined;
      throw error;
    }
  }

  private constructor(clang: SystemClang, settings: BuildSettings, compilers: number) {
    this.#clang = clang;
    this.#settings = settings;
    this.#maxMemoryBytes = COMPILERS_MEMORY_BYTES / compilers;
    const stamps = [clang.compiler, ...clang.libraries].map((path) => {
      const { size, mtimeMs } = statSync(path);
      return [path, size, mtimeMs];
    });
    this.identity = JSON.stringify([FLAGS, stamps]);
  }

  /** `files` is one of the projects that it was opened with. */
  async compileFile(
    files: Files,
    source: string,
    signal: AbortSignal,
  ): Promise<Result | undefined> {
    const { compiler, headers } = this.#clang;
    const output = join(this.#settings.scratch, `output-${this.#runs++}`);
    const jail = this.#jail(compiler, ['sdk', 'overlay', HEADERS.libc]);
    jail.readable.push([headers, HEADERS.compiler], [this.#projects.get(files)!, '/project']);
    try {
      mkdirSync(output);
      const outcome = await runJailed(
        { ...jail, writable: [output, '/out'] },
        [...FLAGS, '-MF', '/out/unit.d', '-o', '-', `project/${source}`],
        {
          maxFileBytes: MAX_RULE_BYTES,
          maxOutputBytes: MAX_OUTPUT_BYTES,
          maxMemoryBytes: this.#maxMemoryBytes,
          signal,
        },
      );
      const result = this.#judge(outcome, COMPILER_ERROR);
      if (result?.made) result.rule = await readFile(join(output, 'unit.d'), 'utf8');
      return result;
    } catch {
      return undefined;
    } finally {
      await rm(output, { recursive: true, force: true });
    }
  }

  async link(objects: Uint8Array[]): Promise<Result | undefined> {
    const { scratch, limits } = this.#settings;
    const size = objects.reduce((sum, { length }) => sum + sizeOnDisk(length), 0);
    if (size > maxFileBytes(limits)) return undefined;
    try {
      writeAll(
        join(scratch, 'objects'),
        objects.map((object, index) => [objectName(index), object]),
      );
      const libraries = [LIBC.start, ...LIBC.archives].map((path) => `/usr/${path}`);
      const outcome = await runJailed(
        this.#jail(this.#clang.linker, ['objects', 'imports', ...libraries]),
        // Each thread's stack would count against the memory cap.
        [...linkArguments(objects), '--threads=1', '--soname=module.wasm', '-o', '-'],
        { maxFileBytes: 0, maxOutputBytes: MAX_OUTPUT_BYTES },
      );
      return this.#judge(outcome, LINKER_ERROR);
    } catch {
      return undefined;
    }
  }

  #layOut(libc: Files, projects: Files[]): void {
    const { scratch } = this.#settings;
    for (const [index, files] of projects.entries()) {
      const folder = join(scratch, `project-${index}`);
      writeAll(folder, files);
      this.#projects.set(files, folder);
    }
    writeAll(join(scratch, 'usr'), libc);
    writeAll(join(scratch, 'sdk'), Object.entries(SDK));
    writeAll(scratch, Object.entries({ overlay: OVERLAY, imports: IMPORTS }));
  }

  /** Each of `paths` is in the same place in the jail as in the scratch folder. */
  #jail(program: string, paths: string[]): Jail {
    const { bwrap, libraries } = this.#clang;
    const { scratch } = this.#settings;
    const readable: Jail['readable'] = paths.map((path) => [join(scratch, path), join('/', path)]);
    return { bwrap, program, libraries, readable, workingFolder: '/' };
  }

  #judge({ status, output, messages }: Outcome, mistake: RegExp): Result | undefined {
    if (status === 0) return { made: output, messages };
    const isSure = majorOf(this.#clang) === BUNDLED_MAJOR && status === 1 && mistake.test(messages);
    return isSure ? { messages } : undefined;
  }
}
