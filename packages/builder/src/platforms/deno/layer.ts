// The layer for a project that has some trace of Deno. Deno's API is installed only if the project is
// written for it. Imports by URL and import maps work either way.
import type { DenoConfig } from '@cloche/guest/deno';
import {
  type Diagnostic,
  LOCK_FILES,
  buildFailed,
  pathOfUrl,
  remoteImport,
} from '@cloche/protocol/plain';
import { atStart } from '../../diagnostics.ts';
import type { Build } from '../../job.ts';
import type { Preference } from '../../packages/chooser.ts';
import type { Implied } from '../../packages/dependencies.ts';
import { declaredRange, splitSpecifier } from '../../packages/package.ts';
import type { RegistrySpec } from '../../packages/spec.ts';
import { archiveFiles } from '../../project/file-archive.ts';
import type { Files } from '../../project/files.ts';
import { JsonFile } from '../../project/json-file.ts';
import { findFile } from '../../typescript/find-file.ts';
import type { CodeLoader } from '../../typescript/loaders.ts';
import { type SourceModule, rootOf } from '../../typescript/resolver.ts';
import type { Additions, PlatformLayer } from '../platform.ts';
import { DENO_LOCK, DenoProject } from './config.ts';
import { HTTP_VAL, findDenoEntry, looksLikeServer, unusedVals } from './entry.ts';
import { withOwnMeta } from './import-meta.ts';
import { DenoImports } from './imports.ts';
import { type ScriptFacts, Sources } from './sources.ts';
import { LAYER } from './stand-ins.ts';
import { transpiledFiles } from './transpiled.ts';
import { type WrittenImport, sourceWarnings } from './warnings.ts';

const SECTIONS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
const DENO_ONLY = /^(jsr:|https?:\/\/(deno\.land|esm\.town)\/|(npm:)?@?hono(@[^/]*)?\/deno$)/;
const EXPORTED_HANDLER =
  /\bexport\s+default\b|\bas\s+default\b|\baddEventListener\(|\bmodule\.exports\b/;
const READS_FILES =
  /\b(readTextFile|readFile|readDir|l?stat|open|realPath)(Sync)?\b|\bchdir\b|file:|\.meta\(/;

export class DenoLayer implements PlatformLayer {
  readonly entry: string | undefined;
  readonly fallbackEntry: string | undefined;
  #files: Files;
  #sources: Sources;
  #project: DenoProject;
  #imports: DenoImports;
  #manifest: Record<string, unknown>;
  #reached = new Map<string, ScriptFacts>();
  /** The versions that URLs of deno.land name, by the package of JSR that stands in. */
  #onDenoLand = new Map<string, string>();
  #lockWarnings: Diagnostic[] = [];
  #isDeno = false;

  constructor(files: Files) {
    this.#files = files;
    this.#sources = new Sources(files);
    this.#project = new DenoProject(files);
    this.#imports = new DenoImports(files, this.#project);
    this.#manifest = new JsonFile(files, 'package.json').value;
    this.fallbackEntry = findDenoEntry(this.#sources, this.#project.file);
    // An index that only gathers exports would otherwise be taken for the entry.
    const usual =
      findFile(this.#sources.tree, 'src/index') ?? findFile(this.#sources.tree, 'index');
    const isIdle =
      usual &&
      !this.#manifest.main &&
      !/Response|\bimport\s*['"]/.test(this.#sources.text(usual)) &&
      !looksLikeServer(this.#sources.text(usual));
    if (isIdle && looksLikeServer(this.#sources.text(this.fallbackEntry ?? '')))
      this.entry = this.fallbackEntry;
  }

  get dependencies(): Implied {
    return { ranges: this.#imports.dependencies, prefer: (spec) => this.#prefer(spec) };
  }

  begin(entry: string, foreign: boolean): void {
    const imports = this.#imports;
    // Until the project is known to be Deno's, its deno.json may be a stray that must change nothing.
    imports.mayMap = (specifier, target) =>
      this.#isDeno ||
      (!specifier.startsWith('.') &&
        !this.#declares(specifier) &&
        remoteImport(target)?.kind !== 'refused');
    const reach = (): Map<string, ScriptFacts> =>
      this.#sources.reachedFrom(entry, (specifier, importer) =>
        pathOfUrl(imports.mapped(specifier, importer)),
      );
    this.#reached = reach();
    this.#isDeno = this.#isWrittenForDeno(entry, foreign);
    if (this.#isDeno && this.#project.file) this.#reached = reach();

    // npm's lock file has the whole tree already.
    if (!LOCK_FILES.some((name) => this.#files.has(name))) {
      for (const { remote, specifier } of this.#remoteImports()) {
        if (remote.kind === 'package' && remote.moved?.version)
          this.#onDenoLand.getOrInsert(remote.target.name, remote.moved.version);
        const wasKnown = !this.#isDeno && specifier.startsWith('npm:');
        if (remote.kind === 'package' && !wasKnown && !this.#declares(remote.target.name))
          imports.declare(remote.target);
      }
    }
    if (this.#isDeno && this.#project.unreadable.length > 0)
      throw buildFailed(this.#project.unreadable);
  }

  rewrite(specifier: string, importer: SourceModule): string | SourceModule | undefined {
    return this.#imports.rewrite(specifier, importer);
  }

  provide(specifier: string): string | undefined {
    return this.#imports.provide(specifier);
  }

  reachesAnyFile(specifier: string): boolean {
    return this.#imports.reachesAnyFile(specifier);
  }

  /** A file's own pragmas choose between the two kinds of JSX, whatever deno.json says. */
  compilerOptions(file: string): Record<string, unknown> | undefined {
    if (!this.#isDeno) return undefined;
    const options = this.#project.compilerOptions;
    const text = /\.(js|[jt]sx)$/.test(file) ? this.#sources.text(file) : '';
    if (text.includes('@jsxImportSource')) return { ...options, jsx: 'react-jsx' };
    const importsReact = !options.jsx && /\bimport\s+(\*\s*as\s+)?React\b/.test(text);
    return importsReact || /\/[/*][\s*]*@jsx\s/.test(text) ? { ...options, jsx: 'react' } : options;
  }

  transform(code: string, module: SourceModule, loader: CodeLoader): string {
    return this.#isDeno ? withOwnMeta(code, rootOf(module) + module.path, loader) : code;
  }

  async finish({ artifact, entry }: Build): Promise<Additions | undefined> {
    if (artifact?.kind !== 'javascript') return undefined;
    if (!this.#isDeno && !artifact.code.includes(LAYER)) return { warnings: this.#strayWarnings() };
    const servesFiles = artifact.code.includes(`${LAYER}.utils`);
    if (servesFiles)
      artifact.files = archiveFiles(
        new Map([...this.#files, ...(await transpiledFiles(this.#sources))]),
      );
    else if (READS_FILES.test(artifact.code)) artifact.files ??= archiveFiles(this.#files);
    const isVal =
      HTTP_VAL.test(entry) ||
      this.#files.has('.vt/state.json') ||
      this.#remoteImports().some(({ specifier }) => specifier.includes('//esm.town/'));
    const config: DenoConfig = { entry, isVal };
    const vals = unusedVals(this.#sources, new Set(this.#reached.keys()), entry);
    return {
      config,
      warnings: [
        ...this.#project.warnings(),
        ...this.#lockWarnings,
        ...sourceWarnings(this.#sources, this.#reached, this.#remoteImports()),
        ...vals,
      ],
    };
  }

  #prefer({ name, range }: RegistrySpec): ReturnType<Preference> {
    const locked = this.#isDeno ? this.#project.lockedVersion(name, range) : undefined;
    const version = locked ?? (range === '*' ? this.#onDenoLand.get(name) : undefined);
    if (version === undefined) return undefined;
    const message = `${name}@${version} of ${DENO_LOCK} is not in the registry, so another version is used.`;
    return {
      version,
      onMissing: () => {
        if (locked) this.#lockWarnings.push(atStart(DENO_LOCK, message));
      },
    };
  }

  #declares(specifier: string): boolean {
    return declaredRange(this.#manifest, splitSpecifier(specifier).name, SECTIONS) !== undefined;
  }

  #isWrittenForDeno(entry: string, foreign: boolean): boolean {
    const scripts = [...this.#reached.values()];
    const isOwnEntry =
      !foreign &&
      entry === this.fallbackEntry &&
      !this.#manifest.main &&
      !/^(src\/)?index\.\w+$/.test(entry);
    if (
      isOwnEntry ||
      scripts.some(({ imports }) =>
        imports.some(
          ({ text, dynamic }) => DENO_ONLY.test(text) && (!dynamic || text.includes(':')),
        ),
      )
    )
      return true;
    if (scripts.some(({ testsForDeno }) => testsForDeno)) {
      const serves = scripts.some(({ members }) => members.some(({ text }) => text === 'serve'));
      return serves && !EXPORTED_HANDLER.test(this.#sources.text(entry));
    }
    return (
      scripts.some(({ usesDeno }) => usesDeno) ||
      this.#remoteImports().some(({ remote }) =>
        remote.kind === 'package'
          ? remote.target.name.startsWith('@jsr/')
          : remote.kind === 'stand-in',
      )
    );
  }

  #remoteImports(): WrittenImport[] {
    const { jsxImportSource } = this.#isDeno ? this.#project.compilerOptions : {};
    return [...this.#reached].flatMap(([file, { imports }]) => {
      const implied =
        typeof jsxImportSource === 'string' && file.endsWith('x')
          ? [{ text: `${jsxImportSource}/jsx-runtime`, at: 0 }]
          : [];
      return [...imports, ...implied].flatMap(({ text: specifier, at }) => {
        const remote = remoteImport(this.#imports.mapped(specifier, file));
        return remote ? { remote, specifier, file, at } : [];
      });
    });
  }

  #strayWarnings(): Diagnostic[] {
    const { file, unreadable } = this.#project;
    const unread = unreadable.map((found) => ({
      ...found,
      message: `${found.message}. The build goes on without it.`,
    }));
    if (this.#files.has(DENO_LOCK))
      unread.push(
        atStart(DENO_LOCK, `${DENO_LOCK} is not read, since the program does not use Deno.`),
      );
    if (!file?.value.compilerOptions || !this.#reached.keys().some((path) => path.endsWith('x')))
      return unread;
    const message =
      '"compilerOptions" has no effect, since the program does not use Deno. Put them in tsconfig.json.';
    return [...unread, file.diagnostic(['compilerOptions'], message)];
  }
}
