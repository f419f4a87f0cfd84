// Builds a TypeScript project, with the layers of the platforms that it is written for.
import { ClocheError } from '@cloche/protocol/plain';
import { bounded } from '../diagnostics.ts';
import type { Build } from '../job.ts';
import type { OpenPackageStore } from '../packages/dependencies.ts';
import { JsonFile } from '../project/json-file.ts';
import { buildTypeScript } from '../typescript/bundle.ts';
import { findEntry } from '../typescript/entry.ts';
import { LINK } from '../typescript/imports.ts';
import type { Layer } from '../typescript/layer.ts';
import { type PlatformJob, type PlatformLayer, installed } from './platform.ts';
import { PLATFORMS } from './table.ts';
import { treeOf } from './workers/entry.ts';

function installation(name: string, config: object): string {
  // The engine would count these two as line ends.
  const json = JSON.stringify(JSON.stringify(config)).replace(
    /[\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
  return ` const ${installed(name)} = ${LINK}.platform("${name}", JSON.parse(${json}));`;
}

function openLayers(job: PlatformJob): Promise<PlatformLayer[]> {
  return Promise.all(PLATFORMS.map(async (platform) => platform.open(job)));
}

/** The entry that a build would choose: null for a static site, and undefined if it found none. */
export async function usualEntry(job: PlatformJob): Promise<string | null | undefined> {
  const { files } = job;
  const [layers, manifest] = [await openLayers(job), new JsonFile(files, 'package.json')];
  try {
    return findEntry(treeOf(files), files, manifest, layers);
  } catch (error) {
    if (error instanceof ClocheError) return undefined;
    throw error;
  }
}

/** `own` has its say before any platform. */
export async function buildWithPlatforms(
  job: PlatformJob,
  openPackageStore: OpenPackageStore,
  own: Layer = {},
): Promise<Build> {
  const layers = await openLayers(job);
  let build = await buildTypeScript(job, openPackageStore, [own, ...layers]);
  let prelude = '';
  for (const [index, layer] of layers.entries()) {
    const { config, warnings = [], kvSeed = [], ...others } = (await layer.finish(build)) ?? {};
    if (config) prelude += installation(PLATFORMS[index]!.name, config);
    build = {
      ...build,
      ...others,
      warnings: bounded([...build.warnings, ...warnings]),
      kvSeed: [...(build.kvSeed ?? []), ...kvSeed],
    };
  }
  const { artifact } = build;
  if (artifact?.kind !== 'javascript' || !prelude) return build;
  // On the banner's line, which keeps the source map true.
  const code = artifact.code.replace('\n', () => `${prelude}\n`);
  return { ...build, artifact: { ...artifact, code } };
}
