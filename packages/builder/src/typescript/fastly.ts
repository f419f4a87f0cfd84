import { FASTLY_MANIFEST, FASTLY_PACKAGE } from '@cloche/protocol/plain';
import type { Build, BuildJob, BuildSettings } from '../job.ts';
import { decodeSource } from '../project/source-text.ts';
import { FASTLY, LINK } from './imports.ts';

function usesFastly({ files }: BuildJob, entry: string, code: string): boolean {
  const names = (path: string): boolean =>
    decodeSource(path, files.get(path) ?? new Uint8Array(), 'lenient').includes(
      `"${FASTLY_PACKAGE}"`,
    );
  return (
    files.has(FASTLY_MANIFEST) || code.includes(FASTLY) || names('package.json') || names(entry)
  );
}

/** Has the bundle of a Fastly project set up the layer, before any code of its own. */
export async function withFastly(build: Build, job: BuildJob & BuildSettings): Promise<Build> {
  const { artifact, entry } = build;
  if (artifact?.kind !== 'javascript' || !usesFastly(job, entry, artifact.code)) return build;
  const { readFastlyConfig } = await import('../fastly/config.ts');
  const warnings = [...build.warnings];
  const { config, kvSeed } = readFastlyConfig({ ...job, envNames: job.envNames ?? [], warnings });
  // On the banner's line, which keeps the source map true. The engine would count two of these as line ends.
  const json = JSON.stringify(JSON.stringify(config)).replace(
    /[\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
  const code = artifact.code.replace(
    '\n',
    () => ` const ${FASTLY} = ${LINK}.fastly(JSON.parse(${json}));\n`,
  );
  return { ...build, artifact: { ...artifact, code }, warnings, kvSeed };
}
