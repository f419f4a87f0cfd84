import { ASSETS_FOLDER, FASTLY_MANIFEST, FASTLY_PACKAGE } from '@cloche/protocol/plain';
import { isScript } from '../../lib/paths.ts';
import { type ProjectRecord, isObject } from '../../storage/records.ts';

type Files = ProjectRecord['files'];

const IMPORT =
  /(?:(?<![\w.])(?:from\s*|import\s*\(?\s*|require\(\s*)['"]|@jsxImportSource\s+|<reference\s+types=['"](?=@fastly\/))([\w@][^'"\s*]*)/g;
const PACKAGE = /^((?:@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*)(?:\/|$)/;
const STRING_OR_COMMENT = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("(?:\\.|[^"\\])*")|,(?=\s*[}\]])/g;

/** Scripts under `assets/` run in a visitor's browser, so the guest's types do not apply. */
export function isGuestScript(path: string): boolean {
  return isScript(path) && !path.startsWith(ASSETS_FOLDER);
}

/** One section of a JSON file that may have comments, or be half typed. */
export function readSection(files: Files, path: string, name: string): Record<string, unknown> {
  const text = files[path];
  if (typeof text !== 'string') return {};
  try {
    const strict = text.replace(STRING_OR_COMMENT, '$1').replace(STRING_OR_TRAILING_COMMA, '$1');
    const json: unknown = JSON.parse(strict);
    return isObject(json) && isObject(json[name]) ? json[name] : {};
  } catch {
    return {};
  }
}

export function jsxImportSource(files: Files): string {
  const chosen = readSection(files, 'tsconfig.json', 'compilerOptions').jsxImportSource;
  return typeof chosen === 'string' ? chosen : 'hono/jsx';
}

/** The packages that the project's scripts import, each with its range from package.json. */
export function importedPackages(files: Files): Map<string, string | undefined> {
  const specifiers = Object.entries(files).flatMap(([path, text]) => {
    if (!isGuestScript(path) || typeof text !== 'string') return [];
    const written = Array.from(text.matchAll(IMPORT), ([, specifier = '']) => specifier);
    return path.endsWith('x') ? [...written, jsxImportSource(files)] : written;
  });
  const ranges = {
    ...readSection(files, 'package.json', 'devDependencies'),
    ...readSection(files, 'package.json', 'dependencies'),
  };
  const packages = new Map<string, string | undefined>();
  for (const specifier of specifiers) {
    const name = PACKAGE.exec(specifier)?.[1];
    if (name === undefined || name === 'cloche') continue;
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
