import { readFileSync } from 'node:fs';
import {
  LANGUAGES,
  type Language,
  type LanguageStatus,
  fittingLanguage,
} from '@cloche/protocol/plain';
import type { Files } from './project/files.ts';
import { decodeSource } from './project/source-text.ts';
import { findToolchain, whyUnavailable } from './rust/toolchain.ts';
import { readSdk } from './sdk.ts';

export function languageOf(files: Files, guess?: Language): Language {
  const manifest = files.get('package.json');
  return fittingLanguage(
    [...files.keys()],
    guess,
    manifest && decodeSource('', manifest, 'lenient'),
  );
}

export function languageStatuses(): LanguageStatus[] {
  return LANGUAGES.map((language) =>
    language === 'rust' && !findToolchain()
      ? { language, unavailable: whyUnavailable() }
      : { language },
  );
}

/** What a language's programs are built against, by file name. */
export function hostApi(language: Exclude<Language, 'typescript'>): Record<string, string> {
  const files = Object.entries(readSdk(language));
  if (language === 'assemblyscript') {
    const standard = new URL(
      'std/assembly/index.d.ts',
      import.meta.resolve('assemblyscript/package.json'),
    );
    files.push(['assemblyscript.d.ts', readFileSync(standard, 'utf8')]);
  }
  return Object.fromEntries(files.filter(([path]) => !/^(set|extra)\/|\.(toml|lock)$/.test(path)));
}
