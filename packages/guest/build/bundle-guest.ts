import { globSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, type Plugin, build } from 'esbuild';
import { markAwaits } from './mark-awaits.ts';

export const GUEST = fileURLToPath(new URL('.', import.meta.resolve('@cloche/guest/package.json')));
const SOURCES = join(GUEST, 'src');

/** The entries of the extras. `extras/intl.ts` is named `intl`, and `node/path.ts` is `node/path`. */
const EXTRAS = ['extras/*.ts', 'node/**/*.ts', 'platforms/*/index.ts'];
const AROUND_NAME = /^(extras|platforms)\/|(\/index)?\.ts$/g;

/** The packages' files that have gone into a bundle, for the third-party notices. */
export const bundledFiles = new Set<string>();

/** Adds the checks of reporting/value-types.ts to the inspector's own, which they override. */
const exactValueTypes: Plugin = {
  name: 'exact-value-types',
  setup(bundler) {
    bundler.onLoad({ filter: /node-inspect-extracted.dist.inspect\.js$/ }, ({ path }) => {
      const parts = readFileSync(path, 'utf8').split(/(?<=isSymbolObject:\w+)(?=\}\})/);
      if (parts.length !== 2) throw new Error(`The table of type checks was not found in ${path}`);
      const checks = JSON.stringify(join(SOURCES, 'reporting/value-types.ts'));
      return { contents: parts.join(`,...require(${checks}).VALUE_TYPES`) };
    });
  },
};

async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [join(SOURCES, entry)],
    absWorkingDir: GUEST,
    bundle: true,
    format: 'esm',
    target: 'es2024',
    // Names stay, since the console and error messages show them.
    minifySyntax: true,
    minifyWhitespace: true,
    logLevel: 'error',
    plugins: [exactValueTypes],
    ...options,
    write: false,
    metafile: true,
  });
  for (const file of Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))) {
    if (file.includes('node_modules'))
      bundledFiles.add(join(GUEST, file.replace('(disabled):', '')));
  }
  return outputFiles[0]?.text ?? '';
}

export function bundleEngine(): Promise<string> {
  return bundle('engine.ts', { external: ['cloche:engine/host'] });
}

export function bundleStandalone(extras: Map<string, string>): Promise<string> {
  return bundle('standalone/main.ts', {
    alias: { 'cloche:engine/host': join(SOURCES, 'standalone/host.ts') },
    external: ['wasi:*'],
    define: { EXTRAS: JSON.stringify(Object.fromEntries(extras)) },
  });
}

/** Extras share the engine's API and each other, so that there is one Buffer and one EventEmitter. */
function sharing(self: string, names: string[]): Plugin {
  return {
    name: 'sharing',
    setup(bundler) {
      bundler.onResolve({ filter: /\/engine-api\.ts$/ }, () => ({
        path: 'engine',
        external: true,
      }));
      // What unenv does not have then fails in our words.
      bundler.onResolve({ filter: /\/_internal\/utils\.mjs$/ }, () => ({
        path: join(SOURCES, 'node/internal/errors.ts'),
      }));
      bundler.onResolve({ filter: /^(node:)?[a-z\d_/]+$/ }, ({ path }) => {
        if (path === 'subtle') return { path, external: true };
        const name = `node/${path.replace(/^node:|\/$/g, '')}`;
        return name !== self && names.includes(name) ? { path: name, external: true } : undefined;
      });
    },
  };
}

/** Each is the source of a function that takes `require`, `module` and `exports`. */
export async function bundleExtras(): Promise<Map<string, string>> {
  const files = globSync(EXTRAS, { cwd: SOURCES, exclude: ['**/*.d.ts', 'node/internal/**'] });
  const entries = new Map(
    files.map((file) => [file.replaceAll(sep, '/').replace(AROUND_NAME, ''), file]),
  );
  const names = [...entries.keys()];
  const extras = new Map<string, string>();
  for (const [name, file] of entries) {
    // A Node module is often a function with members, which only a default export can be.
    const unwrap = name.startsWith('node/') ? 'module.exports = module.exports.default;' : '';
    const code = await bundle(file, {
      format: 'cjs',
      plugins: [sharing(name, names)],
      alias: { tr46: join(SOURCES, 'extras/url-parser/domain-to-ascii.ts') },
      // The engine takes property escapes only through the RegExp constructor.
      supported: { 'regexp-sticky-and-unicode-flags': false, 'regexp-set-notation': false },
      banner: { js: '(function (require, module, exports) {' },
      footer: { js: `${unwrap}})` },
    });
    extras.set(name, name === 'node/async_hooks' ? code : markAwaits(code));
  }
  return extras;
}
