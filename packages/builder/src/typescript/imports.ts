// Every import is answered here, from the project or a package. No module has a place on disk, so
// the bundler finds no source map or configuration beside one.
import { posix } from 'node:path';
import { ClocheError } from '@cloche/protocol';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { exports as resolveExports } from 'resolve.exports';
import { bundledPackage } from '../packages/bundled.ts';
import { type FileTree, splitSpecifier } from '../packages/package.ts';
import { decodeSource } from '../source-text.ts';
import { disguiseComputedImports } from './computed-imports.ts';
import { findFile } from './find-file.ts';
import { loaderFor } from './loaders.ts';
import type { Tsconfig } from './tsconfig.ts';

export const ENTRY = 'cloche:entry';
/** The parameter of the function that a program is wrapped in. */
export const LINK = '__cloche';
export const SOURCE_NAMESPACE = 'source';
export const PATTERN_REFUSAL = 'The path of an import must be written out';

interface Module {
  tree: FileTree;
  /** What its tree's paths are shown under. */
  root: string;
  path: string;
}

function refuse(text: string): OnResolveResult {
  return { errors: [{ text }] };
}

function found(module: Module, suffix?: string): OnResolveResult {
  return {
    namespace: SOURCE_NAMESPACE,
    path: module.root + module.path,
    suffix,
    pluginData: module,
  };
}

function resolvePackage(specifier: string): OnResolveResult {
  const { name, subpath } = splitSpecifier(specifier);
  const tree = bundledPackage(name);
  if (!tree) return refuse(`The package "${name}" is not available. Only "hono" can be imported.`);
  try {
    const path = findFile(tree, resolveExports(tree.manifest, subpath)?.[0] ?? subpath);
    if (path) return found({ tree, root: `node_modules/${name}/`, path });
  } catch {
    // It throws for a subpath that the package does not export.
  }
  return refuse(`The package "${name}" does not export "${subpath}"`);
}

/** An inline map would move errors to files that the project does not have. The last one counts. */
function withoutSourceMap(code: string): string {
  return code.includes('sourceMappingURL=') ? `${code}\n//# sourceMappingURL=none` : code;
}

async function load({ pluginData, suffix, with: attributes }: OnLoadArgs): Promise<OnLoadResult> {
  const module = pluginData as Module;
  const bytes = await module.tree.read(module.path);
  const loader = loaderFor(module.path, suffix, attributes.type);
  if (loader === 'binary') return { contents: bytes, loader };
  try {
    const text = decodeSource(module.root + module.path, bytes);
    const isCode = loader === 'js' || loader === 'jsx' || loader === 'ts' || loader === 'tsx';
    const contents = isCode ? withoutSourceMap(disguiseComputedImports(text, loader)) : text;
    return { contents, loader, pluginData: module };
  } catch (error) {
    if (!(error instanceof ClocheError)) throw error;
    return { errors: [{ text: error.message, detail: error.details.diagnostics }] };
  }
}

export function importsPlugin(project: FileTree, entry: string, tsconfig: Tsconfig): Plugin {
  const virtual: Record<string, string> = {
    entry: `import * as program from "cloche:program"; ${LINK}.exports = program;`,
    bindings: `export const env = ${LINK}.env;`,
  };

  function resolve({ path: given, pluginData, namespace, kind }: OnResolveArgs): OnResolveResult {
    if (kind === 'entry-point') return { namespace: 'cloche', path: 'entry' };
    if (namespace === 'cloche') return found({ tree: project, root: '', path: entry });
    if (given === 'cloche') return { namespace: 'cloche', path: 'bindings' };

    const importer = pluginData as Module;
    const suffix = given.endsWith('?raw') ? '?raw' : undefined;
    const specifier = given.slice(0, given.length - (suffix?.length ?? 0)).replaceAll('\\', '/');
    if (/^\.\.?(\/|$)/.test(specifier)) {
      const path = findFile(importer.tree, posix.join(posix.dirname(importer.path), specifier));
      return path
        ? found({ ...importer, path }, suffix)
        : refuse(`There is no file "${given}" in the project`);
    }
    const aliases = importer.tree === project ? tsconfig.aliasesOf(specifier) : [];
    const aliased = aliases.map((alias) => findFile(project, alias)).find(Boolean);
    if (aliased) return found({ tree: project, root: '', path: aliased }, suffix);
    if (/^(\/|[a-z]+:)/i.test(specifier)) {
      return refuse(`"${given}" cannot be imported. Use a relative path or a package's name.`);
    }
    return resolvePackage(specifier);
  }

  return {
    name: 'cloche',
    setup(build) {
      build.onResolve({ filter: /(?:)/ }, resolve);
      // Only a file pattern that slipped through could lead here.
      build.onLoad({ filter: /(?:)/, namespace: 'file' }, () => refuse(PATTERN_REFUSAL));
      build.onLoad({ filter: /(?:)/, namespace: SOURCE_NAMESPACE }, load);
      build.onLoad({ filter: /(?:)/, namespace: 'cloche' }, ({ path }) => ({
        contents: virtual[path],
      }));
    },
  };
}
