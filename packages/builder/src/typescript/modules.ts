// The files that a bundle is made of: the names that esbuild knows them under, and their contents.
import { isBinary } from '@cloche/protocol/plain';
import type { OnLoadResult, OnResolveResult } from 'esbuild';
import { decodeSource, decodeText } from '../project/source-text.ts';
import type { Compiler } from './compiler.ts';
import { disguiseComputedImports } from './computed-imports.ts';
import { firstAnswer } from './layer.ts';
import { isCode, loaderFor } from './loaders.ts';
import {
  hasSideEffects,
  isCommonJs,
  isFetchListener,
  isTypedAsModule,
  mayBeSloppy,
} from './module-format.ts';
import { isStarBarrel, mendPackage } from './package-mends.ts';
import { remembered } from './remember.ts';
import { type ProjectSources, type SourceModule, rootOf } from './resolver.ts';
import { scopesOf } from './scopes.ts';
import type { Mappings } from './source-map.ts';

export const SOURCE_NAMESPACE = 'source';
/** A plugin can tell esbuild that a file is an ES module only by its extension, so these get `.mjs`. */
export const MODULE_NAMESPACE = 'module';

const SHOWN_NAME = /(?<=^|")(?:source:|module:([^"]*)\.mjs)/g;

/** Puts the paths that users know in place of esbuild's names for them. */
export function withoutNamespace(text: string): string {
  return text.replace(SHOWN_NAME, '$1');
}

/** A file of code, once it is in the bundle. */
export interface LoadedCode {
  inPackage: boolean;
  /** The text that the source map counts in. */
  text: string;
  /** For a file that was compiled on its own: from what the bundler was given, back to `text`. */
  mappings?: Mappings;
}

/** An inline map would move errors to files that the project does not have. The last one counts. */
export function withoutSourceMap(code: string): string {
  return code.includes('sourceMappingURL=') ? `${code}\n//# sourceMappingURL=none` : code;
}

function arrayBufferSource(bytes: Uint8Array): string {
  return `const text = atob("${bytes.toBase64()}"), bytes = new Uint8Array(text.length);
for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
export default bytes.buffer;`;
}

export class Modules {
  /** By the path that is shown. */
  readonly code = new Map<string, LoadedCode>();
  /** The packages' WebAssembly modules, which a program gets only as bytes. */
  readonly wasmFiles = new Set<string>();
  #project: ProjectSources;
  #compiler: Compiler;
  #known = new Map<string, SourceModule>();
  #texts = new Map<string, Promise<string>>();
  #names = new Map<string, Promise<OnResolveResult>>();

  constructor(project: ProjectSources, compiler: Compiler) {
    this.#project = project;
    this.#compiler = compiler;
  }

  /** The project's files that have been imported. */
  get ownFiles(): string[] {
    return [...this.#known.values()].flatMap(({ path, pkg }) => (pkg ? [] : path));
  }

  get(namespace: string, path: string): SourceModule | undefined {
    if (namespace === MODULE_NAMESPACE) return this.#known.get(path.slice(0, -'.mjs'.length));
    return namespace === SOURCE_NAMESPACE ? this.#known.get(path) : undefined;
  }

  add(module: SourceModule): Promise<OnResolveResult> {
    const path = rootOf(module) + module.path;
    return this.#names.getOrInsertComputed(path, async () => {
      this.#known.set(path, module);
      const [scope] = await scopesOf(module.pkg ?? this.#project.tree, module.path);
      // The project's own files always run, as they do in Node.
      const sideEffects =
        !module.pkg ||
        hasSideEffects(module.path, scope) ||
        (/\.m?js$/.test(module.path) && isStarBarrel(await this.textOf(module)));
      const text = isTypedAsModule(module.path, scope) ? await this.textOf(module) : '';
      // A file that is written as CommonJS stays that, although Node would refuse it.
      return /\b(import|export)\b/.test(text) && !isCommonJs(text)
        ? { namespace: MODULE_NAMESPACE, path: `${path}.mjs`, sideEffects }
        : { namespace: SOURCE_NAMESPACE, path, sideEffects };
    });
  }

  /** It never fails for the file's encoding. */
  textOf(module: SourceModule): Promise<string> {
    return this.#texts.getOrInsertComputed(rootOf(module) + module.path, async () =>
      decodeSource(module.path, await this.#bytesOf(module), 'lenient'),
    );
  }

  async load(module: SourceModule, suffix: string, attribute?: string): Promise<OnLoadResult> {
    const { pkg, path } = module;
    const chosen =
      suffix || attribute
        ? undefined
        : firstAnswer(this.#project.layers, (layer) => layer.loader?.(module));
    const loader = chosen ?? loaderFor(module, suffix, attribute);
    if (loader === 'arrayBuffer')
      return { contents: arrayBufferSource(await this.#bytesOf(module)) };
    if (pkg && !attribute && path.endsWith('.wasm')) this.wasmFiles.add(rootOf(module) + path);
    if (loader === 'binary') return { contents: await this.#bytesOf(module), loader };
    if (loader === 'text') return this.#loadText(module);
    const source = pkg
      ? mendPackage(module, await this.textOf(module))
      : decodeSource(path, await this.#bytesOf(module));
    if (!isCode(loader)) return { contents: source, loader };

    const apart = pkg
      ? undefined
      : await this.#compiler.compile(path, withoutSourceMap(source), loader);
    const given = apart ?? { code: source, loader };
    const code = this.#project.layers.reduce(
      (text, layer) => layer.transform?.(text, module, given.loader) ?? text,
      given.code,
    );
    const marked = await this.#withOwnMode(code, module);
    const contents = withoutSourceMap(disguiseComputedImports(marked, given.loader));
    this.code.set(rootOf(module) + path, {
      inPackage: pkg !== undefined,
      text: apart ? source : contents,
      mappings: apart?.mappings,
    });
    return { contents, loader: given.loader };
  }

  async #withOwnMode(code: string, module: SourceModule): Promise<string> {
    const { pkg, path } = module;
    const { tree, layers } = this.#project;
    if (!mayBeSloppy(path, code, pkg !== undefined)) return code;
    const [scope] = await scopesOf(pkg ?? tree, path);
    const isServiceWorker = !pkg && isFetchListener(code) && !layers.some(({ forNode }) => forNode);
    if (isTypedAsModule(path, scope) && !isServiceWorker && !isCommonJs(code)) return code;
    const { markSloppy } = await import('./sloppy-scripts.ts');
    return remembered(`sloppy ${isServiceWorker}`, code, () => markSloppy(code, isServiceWorker));
  }

  async #loadText(module: SourceModule): Promise<OnLoadResult> {
    const bytes = await this.#bytesOf(module);
    try {
      const contents = decodeText(module.path, bytes, module.pkg ? 'lenient' : 'strict');
      return { contents, loader: 'text' };
    } catch (error) {
      if (!isBinary(bytes)) throw error;
      // With no place of its own, this is shown at the import.
      const text = `${module.path} is not text. To get its bytes, add with { type: "bytes" } to the import.`;
      return { errors: [{ text }] };
    }
  }

  #bytesOf({ pkg, path }: SourceModule): Uint8Array | Promise<Uint8Array> {
    return (pkg ?? this.#project.tree).read(path);
  }
}
