import {
  FASTLY_MANIFEST,
  type Language,
  type Project,
  findModuleEntry,
  fittingLanguage,
} from '@cloche/protocol/plain';
import { useProject } from './store.ts';

export const LANGUAGE_NAMES: Record<Language, string> = {
  typescript: 'TypeScript',
  c: 'C',
  rust: 'Rust',
  assemblyscript: 'AssemblyScript',
  wasm: 'WAT',
};

/** The language that a project began in counts only while its files still fit that. */
export function languageOf({ files, language }: Project): Language {
  const manifest = files['package.json'];
  return fittingLanguage(
    Object.keys(files),
    language,
    typeof manifest === 'string' ? manifest : '',
  );
}

/** The module that was built elsewhere, if that is the project's program. */
export function prebuiltOf(project: Project): string | undefined {
  const entry =
    languageOf(project) === 'wasm' && findModuleEntry(Object.keys(project.files), 'wasm');
  return entry && entry.endsWith('.wasm') ? entry : undefined;
}

/** Whether it is written against Terrarium's API. In TypeScript, the types tell what there is. */
export function hasHostApi(project: Project): boolean {
  const isCompute = Object.hasOwn(project.files, FASTLY_MANIFEST);
  return languageOf(project) !== 'typescript' && !isCompute && !prebuiltOf(project);
}

export function useLanguage(): Language {
  return useProject(({ project }) => (project ? languageOf(project) : 'typescript'));
}
