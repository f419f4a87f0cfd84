import { bounded } from './diagnostics.ts';
import { buildWithFrontEnd, withBuiltFiles } from './front-end/index.ts';
import type { Build, BuildJob, BuildSettings } from './job.ts';
import { languageOf } from './languages.ts';
import type { OpenPackageStore } from './packages/dependencies.ts';
import {
  buildableLanguage,
  refuseForeignSources,
  unpacked,
  warnOfUnused,
  withModuleAdvice,
} from './prebuilt.ts';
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

async function buildModule(
  job: BuildJob & BuildSettings,
  language: keyof typeof COMPILERS,
): Promise<Build> {
  const { files, entry = requireEntry(files, language) } =
    language === 'wasm' ? await unpacked(job.files, job.limits) : { files: job.files };
  const moduleJob = { ...job, files, entry };
  const { compile } = await COMPILERS[language]();
  const compiled = await compile(moduleJob);
  const { warnings, ...made } = await toArtifact(compiled.wasm, moduleJob);
  return { language, entry, ...made, warnings: bounded([...compiled.warnings, ...warnings]) };
}

async function compileProject(
  job: BuildJob & BuildSettings,
  openPackageStore: OpenPackageStore,
): Promise<Build> {
  const { files } = job;
  const language = buildableLanguage(files, job.language ?? languageOf(files));
  if (language === 'typescript') refuseForeignSources(files);
  const building =
    language === 'typescript'
      ? namingFramework(files, buildWithFrontEnd(job, openPackageStore))
      : buildModule(job, language);
  const built = await building.catch((error: unknown) => {
    throw language === 'wasm' ? error : withModuleAdvice(error, files);
  });
  return { ...built, warnings: [...warnOfUnused(files, built.entry, language), ...built.warnings] };
}

export async function build(
  job: BuildJob & BuildSettings,
  openPackageStore: OpenPackageStore,
): Promise<Build> {
  const compiled = await compileProject(job, openPackageStore);
  return withBuiltFiles(job.files, await withSiteRules(job.files, compiled));
}
