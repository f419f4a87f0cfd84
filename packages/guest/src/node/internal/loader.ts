// `require` and `import()` of a name that is worked out at run time. They find Node's modules, JSON
// files, and what the build has bundled in case it is asked for.
import { isBuiltin } from 'unenv/node/module';
import { decodeText, projectFiles } from '../../engine-api.ts';
import { withCode } from './errors.ts';

/** By package name, or by path from `/`. An ES module's gives a promise. */
export type Loaders = Record<string, () => unknown>;

const EXTENSIONS = [
  '',
  '.js',
  '.json',
  '.ts',
  '.cjs',
  '.mjs',
  '/index.js',
  '/index.ts',
  '/index.json',
];

const loaders = new Map<string, () => unknown>();
const parsed = new Map<string, unknown>();

export function addLoaders(given: Loaders): void {
  for (const [name, load] of Object.entries(given)) loaders.set(name, load);
}

function resolve(file: string, specifier: string): string {
  if (isBuiltin(specifier) || loaders.has(specifier)) return specifier;
  if (/^(\.{0,2}\/|\.{1,2}$|file:)/.test(specifier)) {
    const { pathname } = new URL(specifier, new URL(file, 'file:///'));
    const path = decodeURIComponent(pathname).replace(/\/$/, '');
    const found = [
      ...EXTENSIONS.map((extension) => path + extension),
      path.replace(/js$/, 'ts'),
    ].find((each) => loaders.has(each) || projectFiles.stat(each.slice(1))?.isDirectory === false);
    if (found) return found;
  }
  throw notBundled(specifier);
}

function notBundled(specifier: string): Error {
  const message = `Cannot find module '${specifier}'. If it exists, import it once by its written-out name, so that it is bundled.`;
  return withCode(new Error(message), 'MODULE_NOT_FOUND');
}

function load(name: string): unknown {
  if (isBuiltin(name)) return require(`node/${name.replace(/^node:/, '')}`);
  const loader = loaders.get(name);
  if (loader) return loader();
  if (!name.endsWith('.json')) throw notBundled(name);
  if (!parsed.has(name))
    parsed.set(name, JSON.parse(decodeText(projectFiles.read(name.slice(1))!)));
  return parsed.get(name);
}

export function requireFrom(file: string): (specifier: string) => unknown {
  return Object.assign((specifier: string) => load(resolve(file, specifier)), {
    resolve: (specifier: string): string => resolve(file, specifier),
    cache: {},
    extensions: {},
  });
}

export function importFrom(file: string): (specifier: unknown) => Promise<unknown> {
  return async (specifier) => {
    const loaded = load(resolve(file, String(specifier)));
    if (loaded instanceof Promise || Object(loaded).__esModule) return loaded;
    return { ...(loaded as object), default: loaded };
  };
}
