// What the bundler is given for each file of browser code.
import { buildFailed, isBinary } from '@cloche/protocol/plain';
import type { OnLoadResult } from 'esbuild';
import { decodeSource, decodeText, placeOf } from '../project/source-text.ts';
import type { Compiler } from '../typescript/compiler.ts';
import { disguiseComputedImports } from '../typescript/computed-imports.ts';
import { type CodeLoader, isCode, loaderFor } from '../typescript/loaders.ts';
import { type LoadedCode, withoutSourceMap } from '../typescript/modules.ts';
import { type SourceModule, rootOf } from '../typescript/resolver.ts';
import { unsetVariables } from './env.ts';
import { BUILD_YOURSELF, IMPORTED_AS_URL, STYLE } from './file-kinds.ts';
import { type Neighbours, withPlainImports } from './import-meta.ts';
import type { BrowserResolver } from './resolver.ts';
import type { Site } from './site.ts';

/** With this, esbuild leaves a file out of the source map. For packages that is most of its work. */
const NO_MAPPINGS = `\n//# sourceMappingURL=data:application/json;base64,${btoa('{"version":3,"sources":[""],"mappings":"A"}')}`;
const TAILWIND = /@tailwind\s|@apply\s|@import\s+["']tailwindcss\b/;

/** By a package's file, which stays the same object for as long as the package is in memory. */
const prepared = new WeakMap<Uint8Array, Uint8Array>();

export interface LoaderParts {
  site: Site;
  resolver: BrowserResolver;
  compiler: Compiler;
  definitions: Record<string, string>;
}

/** Bundles a file by itself, and gives the URL of the result. */
export type BundleApart = (module: SourceModule) => Promise<string>;

function exporting(value: string): OnLoadResult {
  return { contents: `export default ${JSON.stringify(value)};` };
}

export class BrowserLoader {
  /** By the path that is shown. */
  readonly code = new Map<string, LoadedCode>();
  #parts: LoaderParts;
  #nameable: string[] | undefined;

  constructor(parts: LoaderParts) {
    this.#parts = parts;
  }

  async bytesOf({ pkg, path }: SourceModule): Promise<Uint8Array> {
    return pkg ? pkg.read(path) : (this.#parts.site.files.get(path) ?? new Uint8Array());
  }

  async urlOf(module: SourceModule): Promise<string> {
    return this.#parts.site.addUnderHash(module.path, await this.bytesOf(module));
  }

  async load(
    module: SourceModule,
    query: URLSearchParams,
    attribute: string | undefined,
    apart: BundleApart,
  ): Promise<OnLoadResult> {
    const { path, pkg } = module;
    const bytes = await this.bytesOf(module);
    const text = (): string => decodeText(path, bytes, pkg ? 'lenient' : 'strict');
    if (query.has('raw') || attribute === 'text') return exporting(text());
    if (attribute === 'bytes') return { contents: bytes, loader: 'binary' };
    if (query.has('worker') || query.has('sharedworker')) {
      const url = await apart(module);
      if (query.has('url')) return exporting(url);
      const kind = query.has('worker') ? 'Worker' : 'SharedWorker';
      const made = `new ${kind}(${JSON.stringify(url)}, { type: "module", ...options })`;
      return { contents: `export default function (options) { return ${made}; }` };
    }
    if (STYLE.test(path)) return this.#loadStyle(module, text(), query, attribute, apart);
    if (query.has('init')) {
      const fetched = `fetch(${JSON.stringify(await this.urlOf(module))})`;
      return {
        contents: `export default async (imports) => (await WebAssembly.instantiateStreaming(${fetched}, imports)).instance;`,
      };
    }
    if (query.has('url') || IMPORTED_AS_URL.test(path)) return exporting(await this.urlOf(module));
    const loader = loaderFor(module, '', attribute);
    if (isCode(loader))
      return pkg
        ? this.#loadOfPackage(module, bytes, loader)
        : this.loadCode(path, decodeSource(path, bytes), loader);
    if (loader === 'json') return { contents: text(), loader };
    return exporting(isBinary(bytes) ? await this.urlOf(module) : text());
  }

  /** For the project's own code. */
  async loadCode(path: string, source: string, loader: CodeLoader): Promise<OnLoadResult> {
    const { site, compiler, definitions } = this.#parts;
    for (const warning of unsetVariables(path, source, definitions)) site.warn(warning);
    const plain = withoutSourceMap(withPlainImports(source, loader, this.#neighbours({ path })));
    const apart = await compiler.compile(path, plain, loader);
    const given = apart ?? { code: plain, loader };
    this.code.set(path, { inPackage: false, text: source, mappings: apart?.mappings });
    const contents = withoutSourceMap(disguiseComputedImports(given.code, given.loader));
    return { contents, loader: given.loader };
  }

  #loadOfPackage(module: SourceModule, bytes: Uint8Array, loader: CodeLoader): OnLoadResult {
    const contents = prepared.getOrInsertComputed(bytes, () => {
      const source = decodeSource(module.path, bytes, 'lenient');
      const plain = withPlainImports(source, loader, this.#neighbours(module));
      return Buffer.from(disguiseComputedImports(plain, loader) + NO_MAPPINGS);
    });
    return { contents, loader };
  }

  async #loadStyle(
    module: SourceModule,
    text: string,
    query: URLSearchParams,
    attribute: string | undefined,
    apart: BundleApart,
  ): Promise<OnLoadResult> {
    const { site } = this.#parts;
    if (query.has('url')) return exporting(await apart(module));
    if (query.has('inline') || attribute === 'css') {
      const css = new TextDecoder().decode(site.output.get((await apart(module)).slice(1)));
      if (attribute !== 'css') return exporting(css);
      return {
        contents: `const sheet = new CSSStyleSheet(); sheet.replaceSync(${JSON.stringify(css)}); export default sheet;`,
      };
    }
    if (attribute !== undefined) {
      const message = `A style sheet cannot be imported with the type "${attribute}"`;
      throw buildFailed([{ ...placeOf(module.path, text, 0), message }]);
    }
    const at = module.pkg ? -1 : text.search(TAILWIND);
    if (at >= 0) {
      const message = `Tailwind is not run, so its classes have no styles. ${BUILD_YOURSELF} Or load @tailwindcss/browser in the page.`;
      site.unsupported.push({ ...placeOf(module.path, text, at), message });
    }
    this.code.set(rootOf(module) + module.path, { inPackage: module.pkg !== undefined, text });
    return {
      // esbuild would follow such a comment.
      contents: text.replaceAll('sourceMappingURL=', 'sourceMappingURL:'),
      loader: /\.module\.p?css$/.test(module.path) ? 'local-css' : 'css',
    };
  }

  #neighbours(module: SourceModule): Neighbours {
    const { site, resolver } = this.#parts;
    return {
      path: module.path,
      locate: (specifier) => resolver.locate(module, specifier),
      paths: () =>
        module.pkg?.paths ??
        (this.#nameable ??= [...site.files.keys()].filter((path) => site.isNameable(path))),
    };
  }
}
