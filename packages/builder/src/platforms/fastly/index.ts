import { posix } from 'node:path';
import { FASTLY_MODULES } from '@cloche/guest/fastly';
import { type Diagnostic, FASTLY_MANIFEST, FASTLY_PACKAGE } from '@cloche/protocol/plain';
import type { BuildJob } from '../../job.ts';
import { AbsentError } from '../../packages/package.ts';
import { archiveFiles } from '../../project/file-archive.ts';
import type { Files } from '../../project/files.ts';
import { decodeSource } from '../../project/source-text.ts';
import { type Platform, installed } from '../platform.ts';
import { missingService, refuseUnbuilt } from './needs.ts';

/** The variable that holds Fastly's modules. */
const MODULES = installed('fastly');

const BUNDLER_ENTRY = /\bentry(?:Points)?:\s*\[?\s*['"]([^'"]+)/g;
const ENTRY_PLACES: [path: string, pattern: RegExp][] = [
  [FASTLY_MANIFEST, /js-compute[^&|;\n]{0,500}?\s([\w./-]{1,200}\.m?[jt]sx?)(?=[\s"'])/g],
  ...['webpack', 'esbuild'].flatMap((tool) =>
    ['js', 'cjs', 'mjs'].map((ending): [string, RegExp] => [
      `${tool}.config.${ending}`,
      BUNDLER_ENTRY,
    ]),
  ),
];

function textOf(files: Files, path: string): string {
  return decodeSource(path, files.get(path) ?? new Uint8Array(), 'lenient');
}

function usesFastly({ files }: BuildJob, entry: string, code: string): boolean {
  const names = (path: string): boolean => textOf(files, path).includes(`"${FASTLY_PACKAGE}"`);
  return (
    files.has(FASTLY_MANIFEST) || code.includes(MODULES) || names('package.json') || names(entry)
  );
}

function provide(specifier: string): string | undefined {
  if (!specifier.startsWith('fastly:')) return undefined;
  const name = specifier.slice('fastly:'.length);
  if (FASTLY_MODULES.some((known) => known === name))
    return `module.exports = ${MODULES}[${JSON.stringify(name)}];`;
  throw new AbsentError(
    `There is no module fastly:${name}. These are Fastly's: ${FASTLY_MODULES.join(', ')}.`,
  );
}

/** What fastly.toml gives Fastly's compiler, or else where the project's own bundler starts. */
function namedEntry(files: Files): string | undefined {
  return ENTRY_PLACES.values()
    .flatMap(([path, pattern]) => textOf(files, path).matchAll(pattern))
    .map(([, path = '']) => posix.normalize(path))
    .find((path) => files.has(path));
}

export const fastly: Platform = {
  name: 'fastly',
  open(job) {
    const { files } = job;
    const hasManifest = files.has(FASTLY_MANIFEST);
    const missing = new Map<string, Diagnostic>();
    return {
      fallbackEntry: hasManifest ? namedEntry(files) : undefined,
      conditions: hasManifest ? ['fastly'] : undefined,
      provide,
      rewrite(specifier, importer) {
        if (hasManifest) refuseUnbuilt(files, specifier, importer);
        const warning = missingService(files, specifier, importer);
        if (warning) missing.set(`${importer.path} ${specifier}`, warning);
        return undefined;
      },
      async finish({ artifact, entry }) {
        if (artifact?.kind !== 'javascript' || !usesFastly(job, entry, artifact.code))
          return undefined;
        // Its path may be computed, so the files that it can read are not known before it runs.
        if (artifact.code.includes('includeBytes')) artifact.files ??= archiveFiles(files);
        const { readFastlyConfig } = await import('./config.ts');
        const warnings = [...missing.keys()].sort().map((key) => missing.get(key)!);
        const reading = { ...job, envNames: job.envNames ?? [], warnings };
        return { ...readFastlyConfig(reading, entry), warnings };
      },
    };
  },
};
