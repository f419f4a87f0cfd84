import { ASSETS_FOLDER, ClocheError, type Diagnostic, type Language } from '@cloche/protocol';
import type { Files } from './project.ts';
import { buildTypeScript } from './typescript/build.ts';

export interface BuildJob {
  files: Files;
  language?: Language;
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

export async function build({ files, language = detectLanguage(files) }: BuildJob): Promise<Build> {
  if (language === 'typescript') return buildTypeScript(files);
  throw new ClocheError(
    'LANGUAGE_UNAVAILABLE',
    `This version of Cloche has no toolchain for ${language}. It builds TypeScript and JavaScript.`,
  );
}
