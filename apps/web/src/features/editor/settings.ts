// The project's TypeScript settings, read by the same rules as the build reads them.
import {
  ASSETS_FOLDER,
  DENO_CONFIG_NAMES,
  type Tsconfig,
  Tsconfigs,
  defaultBrowserJsxSource,
  defaultJsxSource,
} from '@cloche/protocol/plain';
import { isScript } from '../../lib/paths.ts';
import { readJson, readSection } from '../../state/project/json.ts';
import type { ProjectRecord } from '../../storage/records.ts';

type Files = ProjectRecord['files'];
type Json = Record<string, unknown>;

const DEPENDENCY_SECTIONS = ['dependencies', 'devDependencies', 'peerDependencies'];

/** Where a script runs. */
export type Side = 'server' | 'browser';

export interface ProjectSettings {
  /** The compiler options that apply to the entry. */
  options: Json;
  /** All that apply to some script, the entry's first. */
  configs: Tsconfig[];
  jsxSource: string;
  isAlias: (specifier: string) => boolean;
}

/** Scripts under `assets/` run in a visitor's browser, so the guest's types do not apply. */
export function isGuestScript(path: string): boolean {
  return isScript(path) && !path.startsWith(ASSETS_FOLDER);
}

/** `scripts` are those that the settings are for. The first is their entry, unless one has an entry's name. */
export function projectSettings(
  files: Files,
  scripts = Object.keys(files).filter(isGuestScript),
  side: Side = 'server',
): ProjectSettings {
  const parsed = new Map<string, Json | undefined>();
  const tsconfigs = new Tsconfigs({
    read: (path) => (parsed.has(path) ? parsed : parsed.set(path, readJson(files, path))).get(path),
  });
  const { main } = readJson(files, 'package.json') ?? {};
  const stemOf = (path: string): string => path.replace(/^\.\/|\.\w+$/g, '');
  const entry = [typeof main === 'string' ? stemOf(main) : '', 'src/index', 'index']
    .map((stem) => scripts.find((path) => stemOf(path) === stem))
    .find(Boolean);
  const own = tsconfigs.for(entry ?? scripts[0] ?? 'src/index.ts');
  const configs = [
    ...new Set([own, ...scripts.map((path) => tsconfigs.for(path)), tsconfigs.at('tsconfig.json')]),
  ];

  const [inDeno] = DENO_CONFIG_NAMES.filter((name) => name in files).map((name) =>
    readSection(files, name, 'compilerOptions'),
  );
  const options = { ...own.options, ...inDeno };
  const { jsxImportSource } = options;
  const sources = scripts.map((path) => files[path]).filter((text) => typeof text === 'string');
  const declared = DEPENDENCY_SECTIONS.flatMap((name) =>
    Object.keys(readSection(files, 'package.json', name)),
  );
  const guessJsxSource = (): string =>
    side === 'browser' ? defaultBrowserJsxSource(sources) : defaultJsxSource(declared, sources);
  const jsxSource = typeof jsxImportSource === 'string' ? jsxImportSource : guessJsxSource();
  const patterns = configs
    .flatMap(({ paths }) => [...paths.keys()])
    .filter((pattern) => !pattern.startsWith('*'));
  const isAlias = (specifier: string): boolean =>
    patterns.some((pattern) =>
      pattern.includes('*') ? specifier.startsWith(pattern.split('*')[0]!) : specifier === pattern,
    );
  return { options, configs, jsxSource, isAlias };
}
