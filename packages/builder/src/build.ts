import type { Diagnostic, Language, Limits } from '@cloche/protocol';
import { languageOf } from './languages.ts';
import { type ModuleJob, requireEntry, toArtifact } from './modules.ts';
import type { OpenLibrary } from './packages/dependencies.ts';
import type { Files } from './project.ts';
import { buildTypeScript } from './typescript/build.ts';

export interface BuildJob {
  files: Files;
  language?: Language;
  /** Whether the project's `env` has NODE_ENV. No value of `env` enters a build. */
  setsNodeEnv?: boolean;
}

export interface Script {
  kind: 'script';
  code: string;
  sourceMap: string;
}

export interface Build {
  language: Language;
  /** Null for a static site. */
  artifact: Script | { kind: 'module'; wasm: Uint8Array } | null;
  /** Where to point at for a failure that has no place of its own. */
  entry: string;
  warnings: Diagnostic[];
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
  if (language === 'typescript') return buildTypeScript(job, openLibrary);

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
