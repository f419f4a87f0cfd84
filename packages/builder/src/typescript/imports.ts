// Every import is answered here, from the project or a package. No module has a place on disk, so
// the bundler finds no source map or configuration beside one.
import { ClocheError } from '@cloche/protocol';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { AbsentError, PackageError } from '../packages/package.ts';
import { decodeSource } from '../project/source-text.ts';
import { disguiseComputedImports } from './computed-imports.ts';
import { loaderFor } from './loaders.ts';
import { type ProjectSources, type Resolver, type SourceModule, rootOf } from './resolver.ts';

export const ENTRY = 'cloche:entry';
/** The parameter of the function that a program is wrapped in. */
export const LINK = '__cloche';
/** The variable that holds Fastly's modules. */
export const FASTLY = '__cloche_fastly';
export const SOURCE_NAMESPACE = 'source';
export const PATTERN_REFUSAL = 'The path of an import must be written out';

/** The import in the user's own files that brought a package in. */
export interface Origin {
  file: string;
  specifier: string;
}

/** By the folder that a package's files are shown under. */
export type Origins = Map<string, Origin>;

function virtualSource(id: string): string {
  if (id === 'entry')
    return `import * as program from "cloche:program"; ${LINK}.exports = program;`;
  if (id === 'bindings') return `export const env = ${LINK}.env;`;
  if (id === 'empty') return 'module.exports = {};';
  if (id.startsWith('fastly:'))
    return `module.exports = ${FASTLY}[${JSON.stringify(id.slice('fastly:'.length))}];`;
  if (id.startsWith('node:'))
    return `module.exports = ${LINK}.builtin(${JSON.stringify(id.slice('node:'.length))});`;
  return `throw Object.assign(new Error(${JSON.stringify(id.slice('missing:'.length))}), { code: 'MODULE_NOT_FOUND' });`;
}

/** An inline map would move errors to files that the project does not have. The last one counts. */
function withoutSourceMap(code: string): string {
  return code.includes('sourceMappingURL=') ? `${code}\n//# sourceMappingURL=none` : code;
}

export function importsPlugin(
  project: ProjectSources,
  resolver: Resolver,
  entry: string,
  origins: Origins,
): Plugin {
  /** By the path that the bundler knows them under. */
  const modules = new Map<string, SourceModule>();

  function toResult(module: SourceModule, suffix?: string): OnResolveResult {
    const sideEffects = module.pkg?.manifest.sideEffects !== false;
    const path = rootOf(module) + module.path;
    modules.set(path, module);
    return { namespace: SOURCE_NAMESPACE, path, suffix, sideEffects };
  }

  async function resolve({
    path: given,
    importer: shown,
    namespace,
    kind,
  }: OnResolveArgs): Promise<OnResolveResult> {
    if (kind === 'entry-point') return { namespace: 'cloche', path: 'entry' };
    const importer =
      namespace === SOURCE_NAMESPACE ? modules.get(shown.replace(/\?raw$/, '')) : undefined;
    if (!importer) return toResult({ path: entry });

    const suffix = given.endsWith('?raw') ? '?raw' : undefined;
    const specifier = given.replace(/\?raw$/, '').replaceAll('\\', '/');
    try {
      const found = await resolver.resolve(
        importer,
        specifier,
        kind === 'require-call' ? 'require' : 'import',
      );
      if ('id' in found) return { namespace: 'cloche', path: found.id };
      const origin = origins.get(rootOf(importer)) ?? { file: importer.path, specifier: given };
      if (found.pkg) origins.getOrInsert(rootOf(found), origin);
      return toResult(found, suffix);
    } catch (error) {
      if (!(error instanceof PackageError)) throw error;
      // Packages often try for what they can do without. As in Node, that fails only if it is run.
      const optional = importer.pkg && kind !== 'import-statement' && error instanceof AbsentError;
      return optional
        ? { namespace: 'cloche', path: `missing:${error.message}` }
        : { errors: [{ text: error.message }] };
    }
  }

  async function load({ path, suffix, with: attributes }: OnLoadArgs): Promise<OnLoadResult> {
    const module = modules.get(path) ?? { path };
    const bytes = await (module.pkg ?? project.tree).read(module.path);
    const loader = loaderFor(module.path, suffix, attributes.type);
    if (loader === 'binary') return { contents: bytes, loader };
    try {
      const text = decodeSource(path, bytes, module.pkg ? 'lenient' : 'strict');
      const isCode = loader === 'js' || loader === 'jsx' || loader === 'ts' || loader === 'tsx';
      return {
        contents: isCode ? withoutSourceMap(disguiseComputedImports(text, loader)) : text,
        loader,
      };
    } catch (error) {
      if (!(error instanceof ClocheError)) throw error;
      return { errors: [{ text: error.message, detail: error.details.diagnostics }] };
    }
  }

  return {
    name: 'cloche',
    setup(build) {
      build.onResolve({ filter: /(?:)/ }, resolve);
      // Only a file pattern that slipped through could lead here.
      build.onLoad({ filter: /(?:)/, namespace: 'file' }, () => ({
        errors: [{ text: PATTERN_REFUSAL }],
      }));
      build.onLoad({ filter: /(?:)/, namespace: SOURCE_NAMESPACE }, load);
      build.onLoad({ filter: /(?:)/, namespace: 'cloche' }, ({ path }) => ({
        contents: virtualSource(path),
      }));
    },
  };
}
