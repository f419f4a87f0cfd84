// Every import is answered here, from the project or a package. No module has a place on disk, so
// the bundler finds no source map or configuration beside one.
import { ClocheError } from '@cloche/protocol/plain';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult } from 'esbuild';
import { AbsentError, PackageError, SkippedError } from '../packages/package.ts';
import type { Answers } from './contexts.ts';
import { callsOfDefault, defaultImportSource } from './default-import.ts';
import { explainRefusedImport } from './foreign-files.ts';
import { LINK } from './link.ts';
import { isCommonJs } from './module-format.ts';
import { MODULE_NAMESPACE, type Modules, SOURCE_NAMESPACE } from './modules.ts';
import { type Resolver, type SourceModule, rootOf } from './resolver.ts';

export { LINK };

/** Where the bundle starts. It is given as input, which spares two calls of the plugin. */
export const ENTRY = {
  sourcefile: 'cloche:entry',
  contents: `import * as program from "cloche:program"; ${LINK}.exports = program;`,
};
/** The module of a layer's that runs before the program. */
export const PRELUDE = 'cloche:prelude';

/** The import in the user's own files that brought a package in. */
export interface Origin {
  file: string;
  specifier: string;
}

/** By the folder that a package's files are shown under. */
export type Origins = Map<string, Origin>;

function virtualSource(id: string): string {
  if (id === 'bindings') return `export const env = ${LINK}.env;`;
  if (id === 'empty') return 'module.exports = {};';
  if (id.startsWith('node:'))
    return `module.exports = ${LINK}.builtin(${JSON.stringify(id.slice('node:'.length))});`;
  return `throw Object.assign(new Error(${JSON.stringify(id.slice('missing:'.length))}), { code: 'MODULE_NOT_FOUND' });`;
}

/** What a module that mends a default import stands for. */
interface DefaultImport {
  target: OnResolveResult;
  calls: string[];
}

export function answerImports(
  resolver: Resolver,
  modules: Modules,
  entry: string,
  origins: Origins,
  prelude = '',
): Answers {
  const defaultImports = new Map<string, DefaultImport>();
  /** The sources of the modules that platforms provide. */
  const provided = new Map([[PRELUDE, prelude]]);

  async function fromEsModule(
    importer: SourceModule,
    given: string,
    found: SourceModule,
  ): Promise<OnResolveResult> {
    const target = await modules.add(found);
    const mayBeCommonJs = target.namespace === SOURCE_NAMESPACE && /\.c?[jt]s$/.test(found.path);
    if (!mayBeCommonJs || !isCommonJs(await modules.textOf(found))) return target;
    const calls = callsOfDefault(await modules.textOf(importer), given);
    if (calls.length === 0) return target;
    const path = `default:${target.path}:${calls.join()}.mjs`;
    defaultImports.set(path, { target, calls });
    return { namespace: 'cloche', path, sideEffects: target.sideEffects };
  }

  async function resolve({
    path: given,
    importer: shown,
    namespace,
    kind,
  }: OnResolveArgs): Promise<OnResolveResult> {
    const importer =
      modules.get(namespace, shown) ?? (provided.has(shown) ? { path: '' } : undefined);
    if (!importer && given === PRELUDE) return { namespace: 'cloche', path: PRELUDE };
    if (!importer) return defaultImports.get(shown)?.target ?? modules.add({ path: entry });

    const suffix = given.endsWith('?raw') ? '?raw' : undefined;
    const specifier = given.replace(/\?raw$/, '').replaceAll('\\', '/');
    try {
      const found = await resolver.resolve(
        importer,
        specifier,
        kind === 'require-call' ? 'require' : 'import',
      );
      if ('id' in found) {
        if (found.source !== undefined) provided.set(found.id, found.source);
        return { namespace: 'cloche', path: found.id };
      }
      const origin = origins.get(rootOf(importer)) ?? {
        file: importer.path || entry,
        specifier: given,
      };
      if (found.pkg) origins.getOrInsert(rootOf(found), origin);
      return namespace === MODULE_NAMESPACE && !suffix
        ? await fromEsModule(importer, given, found)
        : { ...(await modules.add(found)), suffix };
    } catch (error) {
      if (!(error instanceof PackageError)) throw error;
      // Packages often try for what they can do without. As in Node, that fails only if it is run.
      const optional =
        kind !== 'import-statement' && error instanceof (importer.pkg ? AbsentError : SkippedError);
      return optional
        ? { namespace: 'cloche', path: `missing:${error.message}` }
        : { errors: [{ text: explainRefusedImport(specifier) ?? error.message }] };
    }
  }

  async function load({
    namespace,
    path,
    suffix,
    with: attributes,
  }: OnLoadArgs): Promise<OnLoadResult> {
    if (namespace === 'cloche') {
      const calls = defaultImports.get(path)?.calls;
      return {
        contents: calls ? defaultImportSource(calls) : (provided.get(path) ?? virtualSource(path)),
      };
    }
    try {
      return await modules.load(modules.get(namespace, path)!, suffix, attributes.type);
    } catch (error) {
      if (!(error instanceof ClocheError)) throw error;
      return { errors: [{ text: error.message, detail: error.details.diagnostics }] };
    }
  }

  return { resolve, load };
}
