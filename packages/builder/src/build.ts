import { ASSETS_FOLDER, ClocheError, type Diagnostic, type Language } from '@cloche/protocol';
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
  artifact: Script | null;
  /** Where to point at for a failure that has no place of its own. */
  entry: string;
  warnings: Diagnostic[];
}

const BY_EXTENSION: [RegExp, Language][] = [
  [/\.[cm]?[jt]sx?$/, 'typescript'],
  [/\.rs$/, 'rust'],
  [/\.c$/, 'c'],
  [/\.(wat|wasm)$/, 'wasm'],
];

function detectLanguage(files: Files): Language {
  const sources = [...files.keys()].filter((path) => !path.startsWith(ASSETS_FOLDER));
  return (
    BY_EXTENSION.find(([pattern]) => sources.some((path) => pattern.test(path)))?.[1] ??
    'typescript'
  );
}

export async function build(job: BuildJob, openLibrary: OpenLibrary): Promise<Build> {
  const language = job.language ?? detectLanguage(job.files);
  if (language === 'typescript') return buildTypeScript(job, openLibrary);
  throw new ClocheError(
    'LANGUAGE_UNAVAILABLE',
    `This version of Cloche has no toolchain for ${language}. It builds TypeScript and JavaScript.`,
  );
}
