import { type Language, type Project, fittingLanguage } from '@cloche/protocol/plain';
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

export function useLanguage(): Language {
  return useProject(({ project }) => (project ? languageOf(project) : 'typescript'));
}
