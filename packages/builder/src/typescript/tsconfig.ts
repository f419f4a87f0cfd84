// TypeScript's settings for each file of a project, in the form that the bundler needs.
import {
  ASSETS_FOLDER,
  type Diagnostic,
  type Tsconfig,
  Tsconfigs,
  defaultJsxSource,
  definesClassFields,
  usesJsxFactory,
} from '@cloche/protocol/plain';
import type { TsconfigRaw } from 'esbuild';
import type { Dependencies } from '../packages/dependencies.ts';
import type { FileTree } from '../packages/package.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import { type Layer, firstAnswer } from './layer.ts';
import { scopesOf } from './scopes.ts';
import { TsconfigFiles } from './tsconfig-files.ts';
import { validOptions } from './tsconfig-options.ts';

export type CompilerOptions = NonNullable<TsconfigRaw['compilerOptions']>;

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The patterns of `paths` that fit an import, best first, and what their `*` stands for. */
function matchingPatterns({ paths }: Tsconfig, specifier: string): [string, string][] {
  const matches = [...paths.keys()].flatMap((pattern): [string, string][] => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === specifier ? [[pattern, '']] : [];
    const rest = specifier.slice(prefix.length);
    return specifier.startsWith(prefix) && rest.endsWith(suffix)
      ? [[pattern, rest.slice(0, rest.length - suffix.length)]]
      : [];
  });
  const rank = (pattern: string): number =>
    pattern.includes('*') ? pattern.indexOf('*') : specifier.length + 1;
  return matches.sort(([a], [b]) => rank(b) - rank(a));
}

function aliasesIn(config: Tsconfig, specifier: string): string[] {
  const targets = matchingPatterns(config, specifier).flatMap(([pattern, middle]) =>
    (config.paths.get(pattern) ?? []).map((target) => target.replace('*', () => middle)),
  );
  const inBase = config.baseUrl === undefined ? [] : [`${config.baseUrl}/${specifier}`];
  return [...targets, ...inBase].map((path) => `./${path}`);
}

export class TypeScriptSettings {
  #files: Files;
  #tree: FileTree;
  #layers: Layer[];
  #loaded: TsconfigFiles;
  #configs: Tsconfigs;
  #byFile = new Map<string, Promise<Tsconfig>>();
  #jsxSources = new Map<string, string>();
  #scripts: string[] | undefined;

  constructor(files: Files, tree: FileTree, dependencies: Dependencies, layers: Layer[]) {
    this.#layers = layers;
    this.#files = files;
    this.#tree = tree;
    this.#loaded = new TsconfigFiles(files, dependencies);
    this.#configs = new Tsconfigs(this.#loaded);
  }

  /** What is wrong in the files that were read. */
  get warnings(): Diagnostic[] {
    const isEmitted = this.#layers.some((layer) => layer.emitsDecoratorMetadata);
    return this.#loaded.warnings.filter(
      ({ message }) =>
        !(isEmitted && message.startsWith('"emitDecoratorMetadata" has no effect on')),
    );
  }

  /** The warnings about whole files that were left out, which may be why a build fails. */
  get unread(): Diagnostic[] {
    return this.#loaded.unread;
  }

  /** The options that change what code means. Those that name files never reach the bundler. */
  async optionsOf(file: string): Promise<CompilerOptions> {
    const { options } = await this.#configOf(file);
    const { target, jsx, ...valid } = validOptions({
      ...options,
      ...firstAnswer(this.#layers, (layer) => layer.compilerOptions?.(file)),
    });
    return {
      ...valid,
      useDefineForClassFields: definesClassFields({ ...valid, target }),
      // Nothing later would compile JSX that is preserved.
      jsx: usesJsxFactory({ ...valid, jsx }) ? 'react' : 'react-jsx',
      jsxImportSource:
        (valid.jsxImportSource as string | undefined) ?? (await this.#jsxSource(file)),
    };
  }

  /** The project paths that `paths` and `baseUrl` make of an import, best first. */
  async aliasesOf(file: string, specifier: string): Promise<string[]> {
    const configs = new Set([await this.#configOf(file), this.#configs.at('tsconfig.json')]);
    return [...configs].flatMap((config) => aliasesIn(config, specifier));
  }

  /** What to tell of an import that is meant as an alias, and leads to no file. */
  async missingAlias(file: string, specifier: string): Promise<string | undefined> {
    const config = await this.#configOf(file);
    const [pattern = '*'] = matchingPatterns(config, specifier)[0] ?? [];
    if (pattern === '*' && /^(@\/|[~$])/.test(specifier))
      return `"${specifier}" looks like an alias. Add it to the "paths" of ${config.path}.`;
    const [target] = aliasesIn(config, specifier);
    return pattern.startsWith('*') || !target || target.includes('/node_modules/')
      ? undefined
      : `The "paths" of ${config.path} lead from "${specifier}" to ${target}, but there is no such file`;
  }

  #configOf(file: string): Promise<Tsconfig> {
    return this.#byFile.getOrInsertComputed(file, async () => {
      await this.#loaded.loadFor(file);
      return this.#configs.for(file);
    });
  }

  async #jsxSource(file: string): Promise<string> {
    const scopes = await scopesOf(this.#tree, file);
    return this.#jsxSources.getOrInsertComputed(scopes[0]?.folder ?? '.', () => {
      const given = firstAnswer(this.#layers, (layer) => layer.jsxSource?.());
      if (given) return given;
      const declared = scopes.flatMap(({ manifest }) =>
        [manifest.dependencies, manifest.devDependencies, manifest.peerDependencies].flatMap(
          (section) => Object.keys(section ?? {}),
        ),
      );
      this.#scripts ??= [...this.#files]
        .filter(([path]) => SCRIPT.test(path) && !path.startsWith(ASSETS_FOLDER))
        .map(([path, bytes]) => decodeSource(path, bytes, 'lenient'));
      return defaultJsxSource(declared, this.#scripts);
    });
  }
}
