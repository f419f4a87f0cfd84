import { posix } from 'node:path';
import type { TsconfigRaw } from 'esbuild';
import type { Files } from '../project/files.ts';
import { JsonFile, isRecord } from '../project/json-file.ts';

/** The options that change what code means. Those that name files never reach the bundler. */
const HONOURED = [
  'experimentalDecorators',
  'jsx',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
  'useDefineForClassFields',
  'verbatimModuleSyntax',
];

export interface Tsconfig {
  raw: TsconfigRaw;
  /** The project paths that `paths` and `baseUrl` make of an import, best first. */
  aliasesOf(specifier: string): string[];
}

/** `extends` is followed only to other files of the project. */
function readOptions(files: Files, path: string, seen: Set<string>): Record<string, unknown> {
  if (seen.has(path) || !files.has(path)) return {};
  seen.add(path);
  const { value } = new JsonFile(files, path);
  const folder = posix.dirname(path);
  const inherited = [value.extends]
    .flat()
    .flatMap((parent) =>
      typeof parent === 'string'
        ? [readOptions(files, posix.join(folder, parent.replace(/(\.json)?$/, '.json')), seen)]
        : [],
    );
  const own = isRecord(value.compilerOptions) ? { ...value.compilerOptions } : {};
  if (typeof own.baseUrl === 'string') own.baseUrl = posix.join(folder, own.baseUrl);
  if (own.paths) own.pathsFolder = folder;
  return Object.assign({}, ...inherited, own) as Record<string, unknown>;
}

function expand(paths: Record<string, unknown>, specifier: string): string[] {
  const longestPrefixFirst = Object.keys(paths).sort(
    (a, b) => b.split('*')[0]!.length - a.split('*')[0]!.length,
  );
  return longestPrefixFirst.flatMap((pattern) => {
    const [prefix = '', suffix] = pattern.split('*');
    const matches =
      suffix === undefined
        ? specifier === prefix
        : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    const targets = matches
      ? [paths[pattern]].flat().filter((target) => typeof target === 'string')
      : [];
    return targets.map((target) => target.replace('*', () => middle));
  });
}

export function readTsconfig(files: Files): Tsconfig {
  const options = readOptions(files, 'tsconfig.json', new Set());
  const compilerOptions: Record<string, unknown> = {
    jsxImportSource: 'hono/jsx',
    ...Object.fromEntries(Object.entries(options).filter(([name]) => HONOURED.includes(name))),
  };
  // Nothing later would compile JSX that is preserved.
  const classic =
    typeof options.jsx === 'string' ? /^react$/i.test(options.jsx) : Boolean(options.jsxFactory);
  compilerOptions.jsx = classic ? 'react' : 'react-jsx';

  const baseUrl = typeof options.baseUrl === 'string' ? options.baseUrl : undefined;
  const base = baseUrl ?? (typeof options.pathsFolder === 'string' ? options.pathsFolder : '.');
  const paths = isRecord(options.paths) ? options.paths : {};
  return {
    raw: { compilerOptions },
    aliasesOf: (specifier) =>
      [...expand(paths, specifier), ...(baseUrl ? [specifier] : [])].map((path) =>
        posix.join(base, path),
      ),
  };
}
