// A bundle has one set of TypeScript's options: the entry's. A file that needs others is compiled first.
import { isDeepStrictEqual } from 'node:util';
import { buildFailed } from '@cloche/protocol/plain';
import { decode } from '@jridgewell/sourcemap-codec';
import { type TransformFailure, transform } from 'esbuild';
import { bounded, toUtf16Column } from '../diagnostics.ts';
import type { CodeLoader } from './loaders.ts';
import type { Mappings } from './source-map.ts';
import type { CompilerOptions, TypeScriptSettings } from './tsconfig.ts';

export interface Compiled {
  code: string;
  loader: CodeLoader;
  mappings: Mappings;
}

/** Leaves out the options that mean nothing to a file of this kind. */
function relevant(options: CompilerOptions, loader: CodeLoader): [string, unknown][] {
  return Object.entries(options).filter(([name]) =>
    name.startsWith('jsx') ? loader.endsWith('x') : loader.startsWith('t'),
  );
}

export class Compiler {
  #settings: TypeScriptSettings;
  #shared: CompilerOptions;

  constructor(settings: TypeScriptSettings, shared: CompilerOptions) {
    this.#settings = settings;
    this.#shared = shared;
  }

  /** Undefined if the bundler's own options will do. */
  async compile(file: string, source: string, loader: CodeLoader): Promise<Compiled | undefined> {
    const options = await this.#settings.optionsOf(file);
    if (isDeepStrictEqual(relevant(options, loader), relevant(this.#shared, loader)))
      return undefined;
    // Read as TypeScript again, the result may re-export types. But it must not lose imports that
    // these options keep, nor fields that they define.
    const keepsImports =
      options.verbatimModuleSyntax === true || options.preserveValueImports === true;
    const again = loader.startsWith('t') && !keepsImports ? 'ts' : 'js';
    const keepsFields = again === 'js' || this.#shared.useDefineForClassFields === true;
    const { code, map } = await transform(source, {
      loader,
      tsconfigRaw: { compilerOptions: options },
      target: 'es2024',
      supported: keepsFields ? {} : { 'class-field': false, 'class-static-field': false },
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
    }).catch((failure: Partial<TransformFailure>) => {
      if (!failure.errors) throw failure;
      const diagnostics = failure.errors.map(({ location, text }) => ({
        file,
        line: location?.line ?? 1,
        column: toUtf16Column(location?.lineText, (location?.column ?? 0) + 1),
        message: text,
      }));
      throw buildFailed(bounded(diagnostics));
    });
    return {
      code,
      loader: again,
      mappings: decode((JSON.parse(map) as { mappings: string }).mappings),
    };
  }
}
