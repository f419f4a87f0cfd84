import { FASTLY_MANIFEST, FASTLY_PACKAGE } from '@cloche/protocol/plain';
import type { ProjectRecord } from '../../storage/records.ts';
import { isGuestScript, projectSettings, readSection } from './settings.ts';

type Files = ProjectRecord['files'];

const IMPORT =
  /(?:(?<![\w.])(?:from\s*|import\s*\(?\s*|require\(\s*)['"]|@jsxImportSource\s+|<reference\s+types=['"](?=@fastly\/))([\w@][^'"\s*]*)/g;
const PACKAGE = /^((?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*)(?:\/|$)/;

/** The packages that the project's scripts import, each with its range from package.json. */
export function importedPackages(files: Files): Map<string, string | undefined> {
  const { jsxSource, isAlias } = projectSettings(files);
  const specifiers = Object.entries(files).flatMap(([path, text]) => {
    if (!isGuestScript(path) || typeof text !== 'string') return [];
    const written = Array.from(text.matchAll(IMPORT), ([, specifier = '']) => specifier);
    return path.endsWith('x') ? [...written, jsxSource] : written;
  });
  const ranges = {
    ...readSection(files, 'package.json', 'devDependencies'),
    ...readSection(files, 'package.json', 'dependencies'),
  };
  const packages = new Map<string, string | undefined>();
  for (const specifier of specifiers) {
    const name = PACKAGE.exec(specifier)?.[1];
    if (name === undefined || name === 'cloche' || (isAlias(specifier) && !(name in ranges)))
      continue;
    const range = ranges[name];
    packages.set(name, typeof range === 'string' ? range : undefined);
  }
  const usesFastly =
    FASTLY_MANIFEST in files ||
    FASTLY_PACKAGE in ranges ||
    specifiers.some((name) => name.startsWith('fastly:'));
  if (usesFastly) packages.set(FASTLY_PACKAGE, undefined);
  return packages;
}
