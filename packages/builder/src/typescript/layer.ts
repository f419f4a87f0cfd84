// What the bundler asks of other platforms' layers, such as Fastly's. They are in ../platforms.
import type { Loader } from 'esbuild';
import type { Implied } from '../packages/dependencies.ts';
import type { CodeLoader } from './loaders.ts';
import type { SourceModule } from './resolver.ts';

/** A platform's say in how one project is bundled. The first layer that has an answer decides. */
export interface Layer {
  /** The entry that the platform's own configuration names. Null is for a static site. */
  entry?: string | null;
  /** The entry of a project that has none by Cloche's rules. */
  fallbackEntry?: string;
  /** Called once the entry is known, and before all below. `foreign` is set if another layer has named it. */
  begin?(entry: string, foreign: boolean): void;
  dependencies?: Implied;
  /** Options for one file, which take the place of tsconfig.json's. */
  compilerOptions?(file: string): Record<string, unknown> | undefined;
  /** Changes a file of code. It must keep the lines where they are. */
  transform?(code: string, module: SourceModule, loader: CodeLoader): string;
  /** Whether an import, as `rewrite` gave it, may name a file that its package does not export. */
  reachesAnyFile?(specifier: string): boolean;
  /** Expressions to replace, as in esbuild's option. */
  define?: Record<string, string>;
  /** Conditions of packages' `exports` and `imports` that hold beside the usual ones. */
  conditions?: string[];
  /** What to import instead: another specifier, or a file. It may throw a PackageError. */
  rewrite?(specifier: string, importer: SourceModule): string | SourceModule | undefined;
  /**
   * The source of a module that the platform provides. Its own imports count from the top of the
   * project. To refuse an import, it throws a PackageError.
   */
  provide?(specifier: string): string | undefined;
  /** How a file is imported, if its import has no `type`. */
  loader?(module: SourceModule): Loader | 'arrayBuffer' | undefined;
  /** Packages resolve as on Node, without their builds for the web. */
  forNode?: boolean;
  /** Packages resolve as for a page, which has none of Node's modules. */
  forBrowser?: boolean;
  /** Whose JSX is meant where tsconfig.json does not say. */
  jsxSource?(): string;
  /** Only code that asks for strict mode gets it, as in CommonJS. */
  sloppy?: boolean;
  /** Its `transform` does what this option of tsconfig.json asks. */
  emitsDecoratorMetadata?: boolean;
  /** Whether the bundle needs its `await`s followed, as for AsyncLocalStorage. */
  followsContext?(code: string): boolean;
  /** The source of a module that runs before the entry. */
  prelude?: string;
  /** Whether one of Node's modules is absent for this importer. */
  hides?(name: string, importer: SourceModule): boolean;
}

export function firstAnswer<Answer>(
  layers: Layer[],
  ask: (layer: Layer) => Answer | undefined,
): Answer | undefined {
  return layers
    .values()
    .map(ask)
    .find((answer) => answer !== undefined);
}
