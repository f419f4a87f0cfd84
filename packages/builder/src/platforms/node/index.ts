// Node servers, and what Node's modules need from the build in any program.
import type { Diagnostic } from '@cloche/protocol/plain';
import { atStart } from '../../diagnostics.ts';
import type { Build } from '../../job.ts';
import type { Package } from '../../packages/package.ts';
import { archiveFiles } from '../../project/file-archive.ts';
import { JsonFile } from '../../project/json-file.ts';
import { DEFAULT_ENTRIES } from '../../typescript/entry.ts';
import { LINK } from '../../typescript/imports.ts';
import type { CodeLoader } from '../../typescript/loaders.ts';
import { type SourceModule, rootOf } from '../../typescript/resolver.ts';
import {
  type Additions,
  type Platform,
  type PlatformJob,
  type PlatformLayer,
  installed,
} from '../platform.ts';
import { withDecoratorMetadata } from './decorator-metadata.ts';
import { type ServerEntry, findServerEntry } from './entry.ts';
import { withFileScope } from './file-scope.ts';
import { readPackageFiles, readsOwnFiles } from './package-files.ts';
import { findProbes } from './probes.ts';
import { runTimeImports } from './run-time-imports.ts';
import { ES_MODULE, Sources } from './sources.ts';
import { findUnavailable } from './unavailable.ts';

const LAYER = installed('node');
const FS = /^(node:)?fs(\/promises)?$/;
const ASKS_FOR_ASYNC_HOOKS = /getBuiltinModule(\?\.)?\("(node:)?async_hooks"\)/;

class NodeLayer implements PlatformLayer {
  entry: string | undefined;
  fallbackEntry: string | undefined;
  forNode = false;
  sloppy = false;
  prelude: string | undefined;
  emitsDecoratorMetadata = false;
  #job: PlatformJob;
  #sources: Sources;
  #manifest: Record<string, unknown>;
  #server: ServerEntry | undefined;
  #main = '';
  #readsFiles = false;
  #probes = new Map<string, Set<string>>();
  #readers = new Set<Package>();
  #warnings = new Map<string, Diagnostic[]>();

  constructor(job: PlatformJob) {
    this.#job = job;
    const sources = (this.#sources = new Sources(job.files));
    this.#manifest = new JsonFile(job.files, 'package.json').value;
    // An entry that has a handler stays the entry, whatever server the project has beside it.
    const { main } = this.#manifest;
    const usual =
      (typeof main === 'string' && sources.find(main)) ||
      DEFAULT_ENTRIES.find((path) => job.files.has(path));
    this.#server = findServerEntry(sources, this.#manifest);
    const isKept = usual && sources.hasWebHandler(usual) && !sources.isServer(usual);
    const path = this.#server?.path;
    if (!usual || usual === path) this.fallbackEntry = path;
    else if (!isKept || this.#server?.isFastifyPlugin) this.entry = path;
  }

  get #isFastifyPlugin(): boolean {
    return this.#server?.path === this.#main && this.#server.isFastifyPlugin;
  }

  begin(entry: string): void {
    const sources = this.#sources;
    this.#main = entry;
    this.forNode = this.#isFastifyPlugin || sources.isServer(entry);
    this.#readsFiles = sources
      .reach(entry)
      .modules.values()
      .some((name) => FS.test(name));
    if (!this.forNode) return;
    this.sloppy = !ES_MODULE.test(sources.code(entry));
    this.emitsDecoratorMetadata = /"emitDecoratorMetadata"\s*:\s*true/.test(
      sources.code('tsconfig.json'),
    );
    const packages = this.#isFastifyPlugin ? ['fastify'] : [];
    this.prelude = runTimeImports(sources, entry, this.#manifest, LAYER, packages);
  }

  provide(specifier: string): string | undefined {
    return specifier === 'cloudflare:node' && this.forNode
      ? `module.exports = ${LAYER}.cloudflare;`
      : undefined;
  }

  /** For a script such as `bin/www`. */
  loader({ path, pkg }: SourceModule): 'js' | undefined {
    return this.forNode && !pkg && path === this.#main && !/\.\w+$/.test(path) ? 'js' : undefined;
  }

  transform(code: string, module: SourceModule, lang: CodeLoader): string {
    const { pkg } = module;
    const path = rootOf(module) + module.path;
    if (!pkg) this.#warnings.set(path, findUnavailable(path, code));
    else if (!this.forNode) this.#probes.set(path, findProbes(code, lang));
    else if (readsOwnFiles(code)) this.#readers.add(pkg);
    if (!this.forNode && (pkg || !this.#readsFiles)) return code;
    const loader = this.forNode ? LAYER : undefined;
    const typed = this.emitsDecoratorMetadata && !pkg ? withDecoratorMetadata(code, lang) : code;
    return withFileScope(typed, lang, { path: `/${path}`, isEntry: path === this.#main, loader });
  }

  /** Only a server has `process.getBuiltinModule`. Elsewhere, code that tries it does without. */
  followsContext(code: string): boolean {
    return this.forNode && ASKS_FOR_ASYNC_HOOKS.test(code);
  }

  hides(name: string, importer: SourceModule): boolean {
    return this.#probes.get(rootOf(importer) + importer.path)?.has(name) ?? false;
  }

  async finish({ artifact, entry }: Build): Promise<Additions | undefined> {
    if (artifact?.kind !== 'javascript') return undefined;
    const { files } = this.#job;
    const additions: Additions = { warnings: [...this.#warnings.values()].flat() };
    if (artifact.code.includes(`${LINK}.builtin("fs`))
      artifact.files ??= archiveFiles(files, await readPackageFiles(this.#readers));
    if (!this.forNode) return additions;
    if (files.has('.env')) {
      const message =
        "This file is not read, since it would end up in shares. Put its variables in the project's env.";
      additions.warnings?.push(atStart('.env', message));
    }
    const isWorker = artifact.code.includes(`${LAYER}.cloudflare`);
    return { ...additions, config: { entry, isWorker, isFastifyPlugin: this.#isFastifyPlugin } };
  }
}

export const node: Platform = { name: 'node', open: (job) => new NodeLayer(job) };
