import { buildFailed } from '@cloche/protocol/plain';
import type { BuildFailure, BuildOptions, BuildResult } from 'esbuild';
import { atStart, bounded } from '../diagnostics.ts';
import type { Build, BuildJob } from '../job.ts';
import { Dependencies, type OpenPackageStore } from '../packages/dependencies.ts';
import type { FileTree } from '../packages/package.ts';
import { JsonFile } from '../project/json-file.ts';
import { withAsyncContext } from './async-context.ts';
import { checkSources } from './checks/index.ts';
import { Compiler } from './compiler.ts';
import { type Answers, bundleWith } from './contexts.ts';
import {
  type BuildContext,
  placeOfImport,
  toErrors,
  toWarnings,
  warnOfWasmInPackages,
} from './diagnostics.ts';
import { findEntry } from './entry.ts';
import { implyHonoVersion } from './hono-adapters.ts';
import { ENTRY, LINK, PRELUDE, answerImports } from './imports.ts';
import { type Layer, firstAnswer } from './layer.ts';
import { checkType } from './module-format.ts';
import { Modules, withoutNamespace } from './modules.ts';
import { restoreNames } from './names.ts';
import { Resolver } from './resolver.ts';
import { withSloppyFiles } from './sloppy-bundle.ts';
import { MappedBundle } from './source-map.ts';
import { TypeScriptSettings } from './tsconfig.ts';

const OPENING = `(async function (${LINK}) {`;

/**
 * The engine evaluates scripts, not modules. A bundle that imports and exports nothing is the body
 * of an async function as it stands, top-level await included.
 */
const OPTIONS = {
  stdin: ENTRY,
  outfile: 'bundle.js',
  bundle: true,
  write: false,
  format: 'esm',
  platform: 'neutral',
  target: 'es2024',
  supported: {
    'dynamic-import': false,
    // The engine takes property escapes only through the RegExp constructor. esbuild overlooks those
    // inside a class, so every literal whose flags allow them becomes a call.
    'regexp-sticky-and-unicode-flags': false,
    'regexp-set-notation': false,
  },
  define: {
    __dirname: '"/"',
    __filename: '"/bundle.js"',
    'import.meta': '{"url":"file:///bundle.js","main":true,"env":{}}',
  },
  banner: { js: `${OPENING} "use strict";` },
  footer: { js: '})' },
  sourcemap: 'external',
  sourcesContent: false,
  legalComments: 'none',
  logLevel: 'silent',
} satisfies BuildOptions;

/** Packages can make a bundle far larger than its project, and the server has to store it. */
const MAX_BUNDLE_BYTES = 48 * 1024 * 1024;

/** esbuild refuses syntax such as `with` in a module. Its CommonJS is the same text, without top-level await. */
async function bundleAnyMode(
  options: BuildOptions & { write: false },
  project: string,
  answers: Answers,
): Promise<BuildResult<{ write: false }>> {
  try {
    return await bundleWith(options, project, answers);
  } catch (failure) {
    const { errors = [] } = failure as Partial<BuildFailure>;
    if (!errors.some(({ text }) => text.includes('"esm" output format due to strict')))
      throw failure;
    return await bundleWith({ ...options, format: 'cjs' }, project, answers);
  }
}

export async function buildTypeScript(
  { files, envNames }: BuildJob,
  openPackageStore: OpenPackageStore,
  layers: Layer[],
): Promise<Build> {
  const tree: FileTree = {
    has: (path) => files.has(path),
    read: (path) => files.get(path) ?? new Uint8Array(),
  };
  const manifest = new JsonFile(files, 'package.json');
  const entry = findEntry(tree, files, manifest, layers);
  if (entry === null) return { language: 'typescript', artifact: null, entry: '', warnings: [] };

  const namer = layers.find((layer) => layer.entry !== undefined);
  for (const layer of layers) layer.begin?.(entry, (namer ?? layer) !== layer);
  const implied = implyHonoVersion(
    files,
    firstAnswer(layers, (layer) => layer.dependencies),
  );
  const isForNode = layers.some(({ forNode }) => forNode);
  const dependencies = new Dependencies(files, openPackageStore, implied, isForNode);
  const settings = new TypeScriptSettings(files, tree, dependencies, layers);
  const prelude = firstAnswer(layers, (layer) => layer.prelude);
  const compilerOptions = await settings.optionsOf(entry);
  const project = { tree, settings, dependencies, layers };
  const resolver = new Resolver(project);
  const modules = new Modules(project, new Compiler(settings, compilerOptions));
  const context: BuildContext = { files, entry, origins: new Map(), code: modules.code };
  const options = {
    ...OPTIONS,
    ...(prelude && { stdin: { ...ENTRY, contents: `import "${PRELUDE}"; ${ENTRY.contents}` } }),
    ...(layers.some(({ sloppy }) => sloppy) && { banner: { js: OPENING } }),
    // Packages then leave their development builds out. The project's own value is a secret like any other.
    define: {
      ...OPTIONS.define,
      ...(!envNames?.includes('NODE_ENV') && { 'process.env.NODE_ENV': '"production"' }),
      ...Object.fromEntries(layers.flatMap(({ define = {} }) => Object.entries(define))),
    },
    tsconfigRaw: { compilerOptions },
  };
  const answers = answerImports(resolver, modules, entry, context.origins, prelude);
  // Adding a file, as users often do, keeps the context.
  const identity = JSON.stringify([entry, manifest.value]);
  let result;
  do {
    result = await bundleAnyMode(options, identity, answers).catch(
      (failure: Partial<BuildFailure>) => {
        // What a plugin throws is a failure of this process, and no mistake in the source.
        const thrown: unknown = failure.errors?.find(
          ({ detail }) => detail instanceof Error,
        )?.detail;
        if (thrown) throw thrown;
        if (!failure.errors) throw failure;
        const errors = bounded([...toErrors(failure.errors, context), ...settings.unread]);
        throw dependencies.outage(errors) ?? buildFailed(errors);
      },
    );
  } while (resolver.takeDuplicates());
  const { outputFiles, warnings } = result;
  const size = outputFiles.reduce((sum, file) => sum + file.contents.length, 0);
  if (size > MAX_BUNDLE_BYTES) {
    const message = `The bundle and its source map are ${size} bytes; the limit is ${MAX_BUNDLE_BYTES}`;
    throw buildFailed([atStart(entry, message)]);
  }
  const output = (extension: string): string =>
    outputFiles.find((file) => file.path.endsWith(extension))?.text ?? '';
  const mapped = new MappedBundle(output('.js'), output('.map'), withoutNamespace);
  mapped.traceBack((source) => modules.code.get(source)?.mappings);
  const checked = await checkSources(modules.code, entry, mapped);
  const edits = [...restoreNames(mapped, modules.code), ...checked.edits];
  return {
    language: 'typescript',
    artifact: withSloppyFiles(await withAsyncContext(mapped.toScript(edits), layers)),
    entry,
    sources: modules.ownFiles,
    origins: new Map(
      [...context.origins].map(([root, origin]) => [root, placeOfImport(origin, context)]),
    ),
    warnings: bounded([
      ...dependencies.warnings(),
      ...checkType(manifest),
      ...settings.warnings,
      ...toWarnings(warnings, context),
      ...warnOfWasmInPackages(modules.wasmFiles, context),
      ...checked.warnings,
    ]),
  };
}
