// Answers every import of browser code, so that the bundler never reads the disk.
import { ClocheError } from '@cloche/protocol/plain';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult } from 'esbuild';
import { AbsentError, PackageError } from '../packages/package.ts';
import type { Origins } from '../typescript/imports.ts';
import { hasSideEffects } from '../typescript/module-format.ts';
import { SOURCE_NAMESPACE } from '../typescript/modules.ts';
import { type SourceModule, rootOf } from '../typescript/resolver.ts';
import { scopesOf } from '../typescript/scopes.ts';
import { isRemote } from './addresses.ts';
import type { Answers } from '../typescript/contexts.ts';
import { BUILD_YOURSELF, SCRIPT, STYLE, explainForeign } from './file-kinds.ts';
import type { BrowserLoader, BundleApart } from './loader.ts';
import type { BrowserResolver } from './resolver.ts';
import { type Site, isSecret } from './site.ts';

/** Where a bundle starts: a file, or with `code` a script that is written in that page. */
export interface Entry extends SourceModule {
  code?: string;
}

export interface PluginParts {
  site: Site;
  resolver: BrowserResolver;
  loader: BrowserLoader;
  origins: Origins;
}

/** The queries that change what an import gives. Others, such as `?v=2`, only defeat caches. */
const QUERIES = ['raw', 'url', 'worker', 'sharedworker', 'inline', 'init'];
const PLUGIN_QUERY = /[?&](react|component|solid)\b/;

/** Thrown for what only the project's own build could do. */
class Unsupported extends PackageError {}

function generated(contents: string): OnResolveResult {
  return { namespace: 'cloche', path: contents };
}

export class BrowserPlugin implements Answers {
  /** The errors that only the project's own build could mend. */
  readonly unsupported = new Set<string>();
  #parts: PluginParts;
  #entries: Entry[];
  #apart: BundleApart;
  #known = new Map<string, SourceModule>();

  constructor(parts: PluginParts, entries: Entry[], apart: BundleApart) {
    this.#parts = parts;
    this.#entries = entries;
    this.#apart = apart;
  }

  async resolve({ path, importer, kind }: OnResolveArgs): Promise<OnResolveResult> {
    if (kind === 'entry-point') {
      const index = Number(/\d+$/.exec(path)?.[0]);
      const entry = this.#entries[index]!;
      return this.#add(entry, entry.code === undefined ? '' : `?script=${index}`);
    }
    const from = this.#known.get(importer)!;
    try {
      return await this.#resolveImport(from, path, kind);
    } catch (error) {
      if (!(error instanceof PackageError)) throw error;
      const text = error.message;
      if (error instanceof Unsupported || text.startsWith("Solid's")) this.unsupported.add(text);
      if (!(error instanceof AbsentError)) return { errors: [{ text }] };
      // As in a browser, a sheet works without a picture, and the program may answer for it.
      if (kind === 'url-token') {
        const isRouted = this.#parts.site.program && path.startsWith('/');
        return { path, external: true, warnings: isRouted ? [] : [{ text }] };
      }
      // Packages often try for what they can do without. That fails only if it is run.
      return from.pkg && (kind === 'require-call' || kind === 'dynamic-import')
        ? generated(`throw new Error(${JSON.stringify(text)});`)
        : { errors: [{ text }] };
    }
  }

  async load({ namespace, path, suffix, with: attributes }: OnLoadArgs): Promise<OnLoadResult> {
    if (namespace !== SOURCE_NAMESPACE)
      return { contents: path, loader: path === '/**/' ? 'css' : 'js' };
    const { loader } = this.#parts;
    const query = new URLSearchParams(suffix);
    try {
      const inline = query.has('script') ? this.#entries[Number(query.get('script'))] : undefined;
      return await (inline
        ? loader.loadCode(path, inline.code ?? '', 'js')
        : loader.load(this.#known.get(path)!, query, attributes.type, this.#apart));
    } catch (error) {
      if (!(error instanceof ClocheError) || error.code !== 'BUILD_FAILED') throw error;
      return { errors: [{ text: error.message, detail: error.details.diagnostics }] };
    }
  }

  async #resolveImport(
    importer: SourceModule,
    given: string,
    kind: OnResolveArgs['kind'],
  ): Promise<OnResolveResult> {
    const { resolver, loader, origins } = this.#parts;
    const isInCss = kind === 'url-token' || kind === 'import-rule';
    if (isRemote(given) || (isInCss && /^(#|$)/.test(given)))
      return { path: given, external: true };
    if (kind === 'import-rule' && /^tailwindcss(\/|$)/.test(given)) return generated('/**/');
    if (/^(virtual:|~icons\/)/.test(given) || PLUGIN_QUERY.test(given))
      throw new Unsupported(
        `"${given}" needs a plugin of Vite's, which Cloche does not run. ${BUILD_YOURSELF}`,
      );
    if (given === 'vite/modulepreload-polyfill') return generated('export {};');

    const [, name = '', rest = ''] = /^(.[^?#]*)(.*)$/s.exec(given.replaceAll('\\', '/')) ?? [];
    const asked = new URLSearchParams(rest.replace(/#.*/s, ''));
    const query = QUERIES.filter((each) => asked.has(each)).join('&');
    const found = await resolver.resolve(importer, name, kind);
    if (found === 'empty') return generated('module.exports = {};');
    if ('url' in found) {
      const isLoaded = isInCss || isRemote(found.url) || (!query && /\.m?js$/.test(found.url));
      if (isLoaded) return { path: found.url + rest, external: true };
      return this.#fromPublic(found.url, query);
    }

    this.#check(found, query, kind);
    if (found.pkg) {
      const origin = origins.get(rootOf(importer)) ?? { file: importer.path, specifier: given };
      origins.getOrInsert(rootOf(found), origin);
    }
    if (kind === 'url-token') return { path: (await loader.urlOf(found)) + rest, external: true };
    return this.#add(found, query && `?${query}`);
  }

  /** A public file is imported as its URL, unless its content is what is wanted. */
  async #fromPublic(url: string, query: string): Promise<OnResolveResult> {
    const { site } = this.#parts;
    const path = decodeURIComponent(url.slice(1));
    const wantsContent = query === 'raw' || (!query && /\.(json|css)$/.test(path));
    return wantsContent && site.isPublic(path)
      ? this.#add({ path: site.config.publicFolder + path }, query && `?${query}`)
      : generated(`export default ${JSON.stringify(url)};`);
  }

  #check({ path, pkg }: SourceModule, query: string, kind: OnResolveArgs['kind']): void {
    const { site } = this.#parts;
    const isCopied = kind === 'url-token' || query === 'raw' || query === 'url';
    const foreign = isCopied ? undefined : explainForeign(path);
    if (foreign) throw new Unsupported(foreign);
    if (pkg) return;
    if (isSecret(path) || /^(wrangler|fastly)\.\w+$/.test(path))
      throw new PackageError(`${path} may hold secrets, so browser code cannot import it`);
    if (
      path === site.program?.entry ||
      (isCopied && SCRIPT.test(path) && site.isProgramSource(path))
    )
      throw new PackageError(
        `${path} is the server's, and a page loads this file. Use "import type" for its types, and move what both need to a module of its own.`,
      );
  }

  async #add(module: SourceModule, suffix: string): Promise<OnResolveResult> {
    const { pkg } = module;
    const path = rootOf(module) + module.path;
    this.#known.set(path, module);
    const [scope] = pkg ? await scopesOf(pkg, module.path) : [];
    const sideEffects = STYLE.test(path) || hasSideEffects(module.path, scope);
    return { namespace: SOURCE_NAMESPACE, path, suffix, sideEffects };
  }
}
