// Servers load some code by a name that they work out: Express its view engine, and others every
// file of a folder. What is likely to be asked for is bundled, and run when it is.
import { posix } from 'node:path';
import { isRecord } from '../../project/json-file.ts';
import { ES_MODULE, type Sources } from './sources.ts';

const LOADS_FILES =
  /\b(require|import)\s*\(\s*(?!(['"])[^'"\n]*\2\s*[),])|autoload|require-(dir|all)/i;
const RELATIVE_PATH = /['"`](\.\.?\/[\w./-]{1,200})['"`]/g;
const NOT_FOR_SERVER = /(^|\/)(public|static|tests?|__tests__|views)\/|\.(test|spec|config)\.\w+$/;

/** Declared packages that a view's extension or the setting `view engine` names. */
function viewEngines(sources: Sources, text: string, declared: object): string[] {
  if (!/\brender\b|view engine/.test(text)) return [];
  const names = new Set([
    ...sources.files.keys().map((path) => posix.extname(path).slice(1)),
    ...text.matchAll(/['"]view engine['"]\s*,\s*['"]([\w-]+)/g).map(([, name]) => name!),
  ]);
  return [...names].filter(
    (name) =>
      Object.hasOwn(declared, name) && !/^(css|json|[jt]s|sass|less|svg|yaml|toml)$/.test(name),
  );
}

/** Scripts whose relative path, or whose folder's name, the code has in a string. */
function loadedFiles(sources: Sources, entry: string): string[] {
  const { text, paths } = sources.reach(entry);
  if (!LOADS_FILES.test(text)) return [];
  const unimported = text.replace(/\b(from\s*|require\()(['"])[^'"\n]*\2(?!\s*\+)/g, '');
  const words = new Set(unimported.match(/(?<=['"`/])[\w-]+(?=['"`/])/g));
  const named = new Set(
    paths.flatMap((path) =>
      Array.from(sources.code(path).matchAll(RELATIVE_PATH), ([, given]) =>
        sources.find(posix.join(path, '..', given!)),
      ),
    ),
  );
  return sources
    .scripts()
    .filter((path) => path !== entry && !NOT_FOR_SERVER.test(path))
    .filter(
      (path) =>
        named.has(path) ||
        path
          .split('/')
          .slice(0, -1)
          .some((folder) => folder !== 'src' && words.has(folder)),
    );
}

/** A module that tells `loader` of them. View engines are large, so they are run at deploy. */
export function runTimeImports(
  sources: Sources,
  entry: string,
  { dependencies, type }: Record<string, unknown>,
  loader: string,
  packages: string[],
): string {
  const { text } = sources.reach(entry);
  const names = [
    ...packages,
    ...viewEngines(sources, text, isRecord(dependencies) ? dependencies : {}),
  ];
  const quote = JSON.stringify;
  const loaders = [
    ...names.map((name) => `${quote(name)}: () => require(${quote(name)})`),
    ...loadedFiles(sources, entry).map((path) => {
      const isModule =
        (type === 'module' || /\.m[jt]s$/.test(path)) && ES_MODULE.test(sources.code(path));
      return `${quote(`/${path}`)}: () => ${isModule ? 'import' : 'require'}(${quote(`./${path}`)})`;
    }),
  ];
  const preloads = names.map((name) => `require(${quote(name)});`);
  return `${loader}.addLoaders({ ${loaders.join(', ')} }); ${preloads.join(' ')}`;
}
