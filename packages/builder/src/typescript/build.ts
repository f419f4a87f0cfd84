import { buildFailed } from '@cloche/protocol';
import { type BuildFailure, type BuildOptions, build as bundle } from 'esbuild';
import type { Build } from '../build.ts';
import { JsonFile } from '../json-file.ts';
import type { FileTree } from '../packages/package.ts';
import type { Files } from '../project.ts';
import { toDiagnostics, withoutNamespace } from './diagnostics.ts';
import { findEntry } from './entry.ts';
import { ENTRY, LINK, importsPlugin } from './imports.ts';
import { readTsconfig } from './tsconfig.ts';

/**
 * The engine evaluates scripts, not modules. A bundle that imports and exports nothing is the body
 * of an async function as it stands, top-level await included.
 */
const OPTIONS = {
  entryPoints: [ENTRY],
  outfile: 'bundle.js',
  bundle: true,
  write: false,
  format: 'esm',
  platform: 'neutral',
  target: 'es2024',
  supported: { 'dynamic-import': false },
  define: { 'import.meta': '{"url":"file:///bundle.js","main":true,"env":{}}' },
  banner: { js: `(async function (${LINK}) { "use strict";` },
  footer: { js: '})' },
  sourcemap: 'external',
  sourcesContent: false,
  legalComments: 'none',
  logLevel: 'silent',
} satisfies BuildOptions;

function withProjectPaths(sourceMap: string): string {
  const map = JSON.parse(sourceMap) as { sources: string[] };
  return JSON.stringify({ ...map, sources: map.sources.map(withoutNamespace) });
}

export async function buildTypeScript(files: Files): Promise<Build> {
  const tree: FileTree = {
    has: (path) => files.has(path),
    read: (path) => files.get(path) ?? new Uint8Array(),
  };
  const entry = findEntry(tree, [...files.keys()], new JsonFile(files, 'package.json'));
  if (entry === null) return { language: 'typescript', artifact: null, entry: '', warnings: [] };

  const tsconfig = readTsconfig(files);
  const plugins = [importsPlugin(tree, entry, tsconfig)];
  const { outputFiles, warnings } = await bundle({
    ...OPTIONS,
    tsconfigRaw: tsconfig.raw,
    plugins,
  }).catch((failure: Partial<BuildFailure>) => {
    throw failure.errors ? buildFailed(toDiagnostics(failure.errors, entry)) : failure;
  });
  const output = (extension: string): string =>
    outputFiles.find((file) => file.path.endsWith(extension))?.text ?? '';
  return {
    language: 'typescript',
    artifact: { kind: 'script', code: output('.js'), sourceMap: withProjectPaths(output('.map')) },
    entry,
    warnings: toDiagnostics(warnings, entry).filter(({ file }) => files.has(file)),
  };
}
