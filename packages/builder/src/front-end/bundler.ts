// Bundles scripts and styles for the browser, and adds the results to the site.
import { posix } from 'node:path';
import { buildFailed } from '@cloche/protocol/plain';
import type { BuildFailure, BuildResult, BuildOptions, Message } from 'esbuild';
import { atStart, bounded } from '../diagnostics.ts';
import { Dependencies, type OpenPackageStore } from '../packages/dependencies.ts';
import { AbsentError } from '../packages/package.ts';
import { treeOf } from '../platforms/workers/entry.ts';
import { Compiler } from '../typescript/compiler.ts';
import { bundleWith } from '../typescript/contexts.ts';
import { type BuildContext, toErrors, toWarnings } from '../typescript/diagnostics.ts';
import type { Layer } from '../typescript/layer.ts';
import { withoutNamespace } from '../typescript/modules.ts';
import { rootOf } from '../typescript/resolver.ts';
import { MappedBundle } from '../typescript/source-map.ts';
import { type CompilerOptions, TypeScriptSettings } from '../typescript/tsconfig.ts';
import { browserDefinitions } from './env.ts';
import { browserJsxSource } from './jsx-source.ts';
import { BrowserLoader } from './loader.ts';
import { BrowserPlugin, type Entry, type PluginParts } from './plugin.ts';
import { BrowserResolver } from './resolver.ts';
import { HASHED_FOLDER, type Site, plainName } from './site.ts';

type Bundled = BuildResult<{ write: false; metafile: true }>;

/** The paths of what an entry has become. */
export interface Output {
  path: string;
  /** The sheet of all the CSS that a script imports. */
  style?: string;
}

/** A `module` may share chunks with others. The other two are one file each. */
export type Format = 'module' | 'worker' | 'classic';

const MAX_WORKER_DEPTH = 3;
const QUERY = /\?(script=\d+|[a-z&]+)$/;

const OPTIONS = {
  outdir: '.',
  publicPath: '/',
  entryNames: `${HASHED_FOLDER}/[name]-[hash]`,
  chunkNames: `${HASHED_FOLDER}/[name]-[hash]`,
  bundle: true,
  write: false,
  metafile: true,
  platform: 'browser',
  target: ['es2022', 'chrome111', 'firefox114', 'safari16.4'] as string[],
  // Names stay, so that stack traces can be read and CSS modules' classes meet no others.
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: 'linked',
  sourcesContent: false,
  logLevel: 'silent',
} satisfies BuildOptions;

function withoutQuery(message: Message): Message {
  const { location } = message;
  return {
    ...message,
    location: location && { ...location, file: location.file.replace(QUERY, '') },
  };
}

export class BrowserBundler {
  readonly resolver: BrowserResolver;
  /** Whether the last failure had a cause that only the project's own build could mend. */
  failedAsUnsupported = false;
  #site: Site;
  #dependencies: Dependencies;
  #settings: TypeScriptSettings;
  #define: Record<string, string>;
  #parts: Promise<PluginParts & { compilerOptions: CompilerOptions }> | undefined;

  constructor(site: Site, openPackageStore: OpenPackageStore) {
    const { files, config, env } = site;
    const tree = treeOf(files);
    const layers: Layer[] = [
      {
        forBrowser: true,
        // A page can name any file in node_modules.
        reachesAnyFile: () => true,
        conditions: ['module', 'production'],
        jsxSource: () => browserJsxSource(site),
      },
    ];
    const dependencies = (this.#dependencies = new Dependencies(files, openPackageStore));
    const settings = (this.#settings = new TypeScriptSettings(files, tree, dependencies, layers));
    this.#site = site;
    this.#define = { ...browserDefinitions(env), ...config.define };
    this.resolver = new BrowserResolver(site, { tree, settings, dependencies, layers });
  }

  /** The project's files that have been bundled. */
  async sources(): Promise<string[]> {
    const { loader } = (await this.#parts) ?? {};
    return [...(loader?.code ?? [])].flatMap(([path, { inPackage }]) => (inPackage ? [] : path));
  }

  /** Serves a package's file as it is, and returns its URL. */
  async copyOfPackage(specifier: string): Promise<string> {
    const found = await this.resolver.scripts.resolve({ path: '' }, specifier, 'import');
    if ('id' in found || !found.pkg)
      throw new AbsentError(`No package has the file "${specifier}"`);
    return this.#site.addUnderHash(found.path, await found.pkg.read(found.path));
  }

  /** Call it once all is bundled. */
  reportSettings(): void {
    if (!this.#parts) return;
    for (const each of [...this.#dependencies.warnings(), ...this.#settings.warnings])
      this.#site.warn(each);
  }

  async bundle(entries: Entry[], format: Format): Promise<Output[]> {
    if (format !== 'classic') return this.#bundle(entries, format);
    const outputs: Output[] = [];
    for (const entry of entries) outputs.push(await this.#compileClassic(entry));
    return outputs;
  }

  /** What a classic script declares is global, so one that imports nothing is not bundled. */
  async #compileClassic(entry: Entry): Promise<Output> {
    const source = this.#site.text(entry.path);
    // A compiler that shares no options with the file does all the work itself.
    const compiled =
      entry.path.endsWith('.ts') &&
      !/\b(import|export|require)\b/.test(source) &&
      (await new Compiler(this.#settings, {}).compile(entry.path, source, 'ts'));
    if (!compiled) return (await this.#bundle([entry], 'classic'))[0]!;
    const url = this.#site.addUnderHash(
      `${entry.path.slice(0, -'.ts'.length)}.js`,
      Buffer.from(compiled.code),
    );
    return { path: url.slice(1) };
  }

  /** `within` are the workers and sheets that wait for this one. */
  async #bundle(entries: Entry[], format: Format, within: string[] = []): Promise<Output[]> {
    const main = entries.find(({ path }) => /\.[jt]sx$/.test(path)) ?? entries[0];
    if (!main) return [];
    const parts = await (this.#parts ??= this.#open(main.path));
    const { files } = this.#site;
    const plugin = new BrowserPlugin(parts, entries, async (module) => {
      const path = rootOf(module) + module.path;
      if (within.includes(path) || within.length >= MAX_WORKER_DEPTH) {
        const message = `${path} starts itself as a worker, or workers are nested more than ${MAX_WORKER_DEPTH} deep`;
        throw buildFailed([atStart(module.pkg ? main.path : path, message)]);
      }
      const [output] = await this.#bundle([module], 'worker', [...within, path]);
      return `/${output!.path}`;
    });
    const options = {
      ...OPTIONS,
      // The number keeps two files of one name apart.
      entryPoints: entries.map(({ path }, index) => ({
        in: `entry:${index}`,
        out: `${plainName(path)}.${index}`,
      })),
      format: format === 'classic' ? ('iife' as const) : ('esm' as const),
      splitting: format === 'module',
      define: this.#define,
      tsconfigRaw: { compilerOptions: parts.compilerOptions },
    };
    const context: BuildContext = {
      files,
      entry: main.path,
      origins: parts.origins,
      code: parts.loader.code,
    };
    const project = [this.#site.text('package.json'), ...files.keys()].join();
    let result;
    do {
      result = await bundleWith(options, project, plugin).catch(
        (failure: Partial<BuildFailure>) => {
          // What a plugin throws is a failure of this process, and no mistake in the source.
          const thrown: unknown = failure.errors?.find(
            ({ detail }) => detail instanceof Error,
          )?.detail;
          if (thrown || !failure.errors) throw thrown ?? failure;
          this.failedAsUnsupported ||= plugin.unsupported.size > 0;
          const errors = bounded([
            ...toErrors(failure.errors.map(withoutQuery), context),
            ...this.#settings.unread,
          ]);
          throw this.#dependencies.outage(errors) ?? buildFailed(errors);
        },
      );
    } while (within.length === 0 && this.resolver.scripts.takeDuplicates());
    for (const each of toWarnings(result.warnings.map(withoutQuery), context))
      this.#site.warn(each);
    return this.#collect(result, entries.length, parts.loader);
  }

  async #open(main: string): Promise<PluginParts & { compilerOptions: CompilerOptions }> {
    const [site, resolver] = [this.#site, this.resolver];
    const compilerOptions = await this.#settings.optionsOf(main);
    const compiler = new Compiler(this.#settings, compilerOptions);
    const loader = new BrowserLoader({ site, resolver, compiler, definitions: this.#define });
    return { site, resolver, loader, origins: new Map(), compilerOptions };
  }

  #collect({ outputFiles, metafile }: Bundled, count: number, loader: BrowserLoader): Output[] {
    for (const file of outputFiles) {
      const path = `${HASHED_FOLDER}/${posix.basename(file.path.replaceAll('\\', '/'))}`;
      if (!path.endsWith('.map')) this.#site.addHashed(path, file.contents);
      else this.#site.add(path, Buffer.from(this.#finishMap(file.text, loader)));
    }
    const outputs = Array.from<Output>({ length: count });
    for (const [path, { entryPoint, cssBundle }] of Object.entries(metafile.outputs)) {
      const index = /^[^.]*\.(\d+)-\w+\.(js|css)$/.exec(path)?.[1];
      // The sheet of a script has its name, but is no entry.
      if (index !== undefined && entryPoint) outputs[Number(index)] ??= { path, style: cssBundle };
    }
    return outputs;
  }

  /** A module that the program shares may have parts that only it uses, so its text is left out. */
  #finishMap(text: string, { code }: BrowserLoader): string {
    const mapped = new MappedBundle('', text, (source) =>
      withoutNamespace(source).replace(QUERY, ''),
    );
    mapped.traceBack((source) => code.get(source)?.mappings);
    const map = JSON.parse(mapped.toScript([]).sourceMap) as { sources: string[] };
    const sourcesContent = map.sources.map((source) => {
      const loaded = code.get(source);
      return !loaded || loaded.inPackage || this.#site.isPrivate(source)
        ? null
        : this.#site.text(source);
    });
    const sources = map.sources.map((source) =>
      source.startsWith('cloche:') ? 'generated' : source,
    );
    return JSON.stringify({ ...map, sourceRoot: '/', sources, sourcesContent });
  }
}
