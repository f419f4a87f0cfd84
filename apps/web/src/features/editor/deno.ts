// What Deno's kinds of import mean to the checker, read by the same rules as the build reads them.
import {
  DENO_CONFIG_NAMES,
  ImportMap,
  type PackageImport,
  pathOfUrl,
  remoteImport,
} from '@cloche/protocol/plain';
import { readJson } from '../../state/project/json.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import { isGuestScript, projectSettings } from './settings.ts';

type Files = ProjectRecord['files'];

const IMPORT = /(?<![\w.])(?:from\s*|import\s*\(?\s*)['"]([^'"\s]+)|@jsxImportSource\s+([^\s*]+)/g;
const DENO_CODE =
  /\bDeno\.|\bimport\.meta\.(main|dirname|filename)|\/\/(deno\.land|esm\.town)\/|['"]jsr:/;

export interface DenoImports {
  usesDeno: boolean;
  /** By file, then by specifier: what the checker should look for instead. */
  redirects: Record<string, Record<string, string>>;
  packages: PackageImport[];
  /** Specifiers that the build answers, whether or not they have types. */
  answered: Set<string>;
}

export function denoImports(files: Files): DenoImports {
  const map = new ImportMap(Object.keys(files), (path) => readJson(files, path));
  const { jsxSource } = projectSettings(files);
  const usesDeno = DENO_CONFIG_NAMES.some((name) => name in files);
  const found: DenoImports = { usesDeno, redirects: {}, packages: [], answered: new Set() };

  function redirect(specifier: string, importer: string): string | undefined {
    const mapped = map.resolve(specifier, importer) ?? specifier;
    const vendored = mapped.replace(/^https?:\/\//, 'vendor/');
    const path = vendored !== mapped && vendored in files ? vendored : pathOfUrl(mapped);
    if (path !== undefined) return `./${'../'.repeat(importer.split('/').length - 1)}${path}`;
    const remote = remoteImport(mapped);
    if (!remote || remote.kind === 'refused') return mapped === specifier ? undefined : mapped;
    found.answered.add(specifier);
    if (remote.kind === 'stand-in') return `@types/deno/${remote.name}`;
    if (remote.kind !== 'package')
      return remote.kind === 'node' ? `node:${remote.name}` : undefined;
    found.packages.push(remote.target);
    return remote.target.name + remote.target.subpath;
  }

  for (const [path, text] of Object.entries(files)) {
    if (!isGuestScript(path) || typeof text !== 'string') continue;
    found.usesDeno ||= DENO_CODE.test(text);
    const written = Array.from(
      text.matchAll(IMPORT),
      ([, specifier, pragma]) => specifier ?? `${pragma}/jsx-runtime`,
    );
    const implied =
      path.endsWith('x') && !text.includes('@jsxImportSource') ? [`${jsxSource}/jsx-runtime`] : [];
    const pairs = [...written, ...implied].flatMap((specifier): [string, string][] => {
      const other = redirect(specifier, path);
      return other === undefined ? [] : [[specifier, other]];
    });
    if (pairs.length > 0) found.redirects[path] = Object.fromEntries(pairs);
  }
  return found;
}
