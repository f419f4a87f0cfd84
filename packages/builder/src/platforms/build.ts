// Builds a TypeScript project, with the layers of the platforms that it is written for.
import { bounded } from '../diagnostics.ts';
import type { Build } from '../job.ts';
import type { OpenPackageStore } from '../packages/dependencies.ts';
import { buildTypeScript } from '../typescript/bundle.ts';
import { LINK } from '../typescript/imports.ts';
import { type PlatformJob, installed } from './platform.ts';
import { PLATFORMS } from './table.ts';

function installation(name: string, config: object): string {
  // The engine would count these two as line ends.
  const json = JSON.stringify(JSON.stringify(config)).replace(
    /[\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
  return ` const ${installed(name)} = ${LINK}.platform("${name}", JSON.parse(${json}));`;
}

export async function buildWithPlatforms(
  job: PlatformJob,
  openPackageStore: OpenPackageStore,
): Promise<Build> {
  const layers = await Promise.all(PLATFORMS.map(async (platform) => platform.open(job)));
  let build = await buildTypeScript(job, openPackageStore, layers);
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
