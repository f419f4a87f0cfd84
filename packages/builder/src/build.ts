import type { Diagnostic, Language, Limits, SiteRules } from '@cloche/protocol';
import { languageOf } from './languages.ts';
import { type ModuleJob, requireEntry, toArtifact } from './modules.ts';
import type { OpenLibrary } from './packages/dependencies.ts';
import type { Files } from './project.ts';
import { readSiteRules } from './site-rules.ts';
import { buildTypeScript } from './typescript/build.ts';
import { withFastly } from './typescript/fastly.ts';

export interface BuildJob {
  files: Files;
  language?: Language;
  /** No value of `env` enters a build. */
  envNames?: string[];
}

export interface Script {
  kind: 'javascript';
  code: string;
  sourceMap: string;
}

/** What the deployment's KV store starts with. */
export type KvSeed = { key: string; value: Uint8Array; metadata?: Uint8Array }[];

export interface Build {
  language: Language;
  /** Null for a static site. */
  artifact: Script | { kind: 'terrarium'; wasm: Uint8Array } | null;
  /** Where to point at for a failure that has no place of its own. */
  entry: string;
  warnings: Diagnostic[];
  site?: SiteRules;
  kvSeed?: KvSeed;
}

export interface BuildPlace extends Pick<ModuleJob, 'cacheFolder' | 'scratch'> {
  limits: Limits;
}

/** Each compiler is loaded by the first build that needs it. */
const COMPILERS = {
  c: () => import('./c/compile.ts'),
  rust: () => import('./rust/compile.ts'),
  assemblyscript: () => import('./assemblyscript/compile.ts'),
  wasm: () => import('./wasm/compile.ts'),
};

export async function build(job: BuildJob & BuildPlace, openLibrary: OpenLibrary): Promise<Build> {
  const { files, limits } = job;
  const language = job.language ?? languageOf(files);
  const site = readSiteRules(files);
  if (language === 'typescript')
    return { ...(await withFastly(await buildTypeScript(job, openLibrary), job)), site };

  const moduleJob = { ...job, entry: requireEntry(files, language) };
  const { compile } = await COMPILERS[language]();
  const { wasm, warnings } = await compile(moduleJob);
  return {
    language,
    artifact: toArtifact(wasm, moduleJob, limits),
    entry: moduleJob.entry,
    warnings,
    site,
  };
}
