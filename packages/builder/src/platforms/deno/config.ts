// Reads deno.json, its import maps and deno.lock, and reports what in them has no effect.
import {
  ClocheError,
  DENO_CONFIG_NAMES,
  type Diagnostic,
  ImportMap,
  importMapPath,
  packageImport,
} from '@cloche/protocol/plain';
import semver from 'semver';
import { entriesOf, fieldOf } from '../../packages/edges.ts';
import { satisfies } from '../../packages/spec.ts';
import type { Files } from '../../project/files.ts';
import { JsonFile, isRecord } from '../../project/json-file.ts';
import { checkTsconfig } from '../../typescript/tsconfig-options.ts';

export const DENO_LOCK = 'deno.lock';
const READ = [
  'compilerOptions',
  'deploy',
  'exports',
  'importMap',
  'imports',
  'lock',
  'name',
  'scopes',
  'tasks',
  'vendor',
  'workspace',
];
/** They are for Deno's tools, or allow what is always allowed here. */
const HARMLESS = new Set(
  `$schema author bench compile coverage description exclude experimental fmt license lint
node_modules_dir nodeModulesDir publish repository test unstable version`.split(/\s/),
);
const NO_BUILD = 'Cloche runs no command. Deploy what the build has made.';
const ADVICE = new Map([
  ['permissions', 'The sandbox decides what a program may do.'],
  ['links', 'Name the folder in "imports".'],
  ['patch', 'Name the folder in "imports".'],
  ['build', NO_BUILD],
  ['install', NO_BUILD],
  ['predeploy', NO_BUILD],
  ['framework', NO_BUILD],
]);

export class DenoProject {
  /** The top deno.json, if there is one that can be read. */
  readonly file: JsonFile | undefined;
  readonly importMap: ImportMap;
  /** Mistakes of syntax. They fail the build only of a project that turns out to be Deno's. */
  readonly unreadable: Diagnostic[] = [];
  #files: Files;
  #parsed = new Map<string, JsonFile | undefined>();
  #locked: Map<string, string[]> | undefined;

  constructor(files: Files) {
    this.#files = files;
    const path = DENO_CONFIG_NAMES.find((name) => files.has(name));
    this.file = path === undefined ? undefined : this.#read(path);
    const paths = [...files.keys()].filter((each) => each !== 'deno.jsonc' || each === path);
    this.importMap = new ImportMap(paths, (each) => this.#read(each)?.value);
  }

  /** As tsconfig.json would have them. */
  get compilerOptions(): Record<string, unknown> {
    const given = this.file?.value.compilerOptions;
    if (!isRecord(given)) return {};
    // Precompiling only makes the same JSX render faster.
    return given.jsx === 'precompile' ? { ...given, jsx: 'react-jsx' } : given;
  }

  /** The highest version that deno.lock has for a package in a range. `name` is as on npm. */
  lockedVersion(name: string, range: string): string | undefined {
    const versions = (this.#locked ??= this.#readLock()).get(name);
    return versions?.filter((version) => satisfies(version, range)).sort(semver.rcompare)[0];
  }

  warnings(): Diagnostic[] {
    const { file } = this;
    if (!file) return [];
    const { deploy, imports, scopes, importMap } = file.value;
    const unused = [
      ...Object.keys(file.value)
        .filter((key) => !READ.includes(key) && !HARMLESS.has(key))
        .map((key) => [key]),
      ...entriesOf(deploy)
        .filter(([key]) => !/^(entrypoint|runtime|project|org|app)$/.test(key))
        .map(([key]) => ['deploy', key]),
      ...entriesOf(fieldOf(deploy, 'runtime'))
        .filter(([key]) => !/^(entrypoint|type)$/.test(key))
        .map(([key]) => ['deploy', 'runtime', key]),
    ].filter((keys) => [fieldOf(file.value, ...keys)].flat().length > 0);
    const warnings = unused.map((keys) =>
      file.diagnostic(
        keys,
        `"${keys.join('.')}" has no effect in Cloche. ${ADVICE.get(keys.at(-1)!) ?? ''}`.trim(),
      ),
    );
    const mapPath = importMapPath(file.path, file.value);
    if (importMap !== undefined && (imports || scopes))
      warnings.push(
        file.diagnostic(['importMap'], '"importMap" has no effect beside "imports" or "scopes".'),
      );
    else if (importMap !== undefined && !this.#files.has(mapPath ?? ''))
      warnings.push(
        file.diagnostic(
          ['importMap'],
          '"importMap" has no effect, since it names no file of the project.',
        ),
      );
    for (const [key, target] of entriesOf(imports)) {
      if (typeof target !== 'string')
        warnings.push(
          file.diagnostic(
            ['imports', key],
            `The import "${key}" has no effect. It must be a string.`,
          ),
        );
    }
    const value = { compilerOptions: this.compilerOptions };
    return [...warnings, ...checkTsconfig({ value, diagnostic: file.diagnostic.bind(file) })];
  }

  #read(path: string): JsonFile | undefined {
    return this.#parsed.getOrInsertComputed(path, () => {
      try {
        return this.#files.has(path) ? new JsonFile(this.#files, path) : undefined;
      } catch (error) {
        if (!(error instanceof ClocheError)) throw error;
        this.unreadable.push(...(error.details.diagnostics ?? []));
        return undefined;
      }
    });
  }

  /** Version 3 has its sections under "packages". A key is such as "zod@3.23.8", or "a@1.0.0_peer@2.0.0". */
  #readLock(): Map<string, string[]> {
    const lock = this.file?.value.lock === false ? undefined : this.#read(DENO_LOCK)?.value;
    const locked = new Map<string, string[]>();
    for (const registry of ['npm', 'jsr']) {
      for (const [key] of entriesOf(fieldOf(lock?.packages ?? lock, registry))) {
        const { name, range = '' } =
          packageImport(`${registry}:${key.slice(0, 300).replace(/(?<=.@\d[^_]*)_.*/, '')}`) ?? {};
        if (name && semver.valid(range)) locked.getOrInsert(name, []).push(range);
      }
    }
    return locked;
  }
}
