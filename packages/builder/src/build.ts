import { buildWithFrontEnd, withBuiltFiles } from './front-end/index.ts';
import type { Build, BuildJob, BuildSettings } from './job.ts';
import { languageOf } from './languages.ts';
import type { OpenPackageStore } from './packages/dependencies.ts';
import { withSiteRules } from './rules/index.ts';
import { requireEntry, toArtifact } from './terrarium-module.ts';
import { namingFramework } from './typescript/frameworks.ts';

/** Each compiler is loaded by the first build that needs it. */
const COMPILERS = {
  c: () => import('./c/compile.ts'),
  rust: () => import('./rust/compile.ts'),
  assemblyscript: () => import('./assemblyscript/compile.ts'),
  wasm: () => import('./wasm/compile.ts'),
};

async function compileProject(
  job: BuildJob & BuildSettings,
  openPackageStore: OpenPackageStore,
): Promise<Build> {
  const { files, limits } = job;
  const language = job.language ?? languageOf(files);
  if (language === 'typescript')
    return namingFramework(files, buildWithFrontEnd(job, openPackageStore));

  const moduleJob = { ...job, entry: requireEntry(files, language) };
  const { compile } = await COMPILERS[language]();
  const { wasm, warnings } = await compile(moduleJob);
  return {
    language,
    artifact: toArtifact(wasm, moduleJob, limits),
    entry: moduleJob.entry,
    warnings,
  };
}

export async function build(
  job: BuildJob & BuildSettings,
  openPackageStore: OpenPackageStore,
): Promise<Build> {
  const compiled = await compileProject(job, openPackageStore);
  return withBuiltFiles(job.files, await withSiteRules(job.files, compiled));
}
