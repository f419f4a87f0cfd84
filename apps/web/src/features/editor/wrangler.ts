// What a project's wrangler configuration means for types.
import { type TypeFiles, WRANGLER_FILES, envNameProblem } from '@cloche/protocol/plain';
import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import { readJson, readSection } from '../../state/project/json.ts';
import { type ProjectRecord, isObject } from '../../storage/records.ts';

type Files = ProjectRecord['files'];
type Json = Record<string, unknown>;

const LISTS = {
  kv_namespaces: 'KVNamespace',
  ratelimits: 'RateLimit',
  services: 'Service',
  analytics_engine_datasets: 'AnalyticsEngineDataset',
};

const asTable = (value: unknown): Json => (isObject(value) ? value : {});

/** The file may be half typed. */
function readFile(files: Files): Json {
  const path = WRANGLER_FILES.find((name) => name in files) ?? '';
  const text = files[path];
  if (!path.endsWith('.toml') || typeof text !== 'string') return readJson(files, path) ?? {};
  try {
    return getStaticTOMLValue(parseTOML(text));
  } catch {
    return {};
  }
}

function readWrangler(files: Files): Json {
  const top = readFile(files);
  const { environment } = readSection(files, 'package.json', 'cloche');
  if (typeof environment !== 'string') return top;
  return { assets: top.assets, site: top.site, ...asTable(asTable(top.env)[environment]) };
}

function typeOf(value: unknown): string {
  if (Array.isArray(value))
    return `(${[...new Set(value.map(typeOf))].join(' | ') || 'unknown'})[]`;
  if (!isObject(value)) return value === null ? 'null' : typeof value;
  const members = Object.entries(value).map(
    ([key, each]) => `${JSON.stringify(key)}: ${typeOf(each)}`,
  );
  return `{ ${members.join('; ')} }`;
}

/** Adds the project's vars and bindings to `Env`. */
export function bindingTypes(files: Files): TypeFiles | undefined {
  const config = readWrangler(files);
  const declared: [unknown, string][] = [
    ...Object.entries(asTable(config.vars)).map(([name, value]): [string, string] => [
      name,
      typeOf(value),
    ]),
    ...Object.entries(LISTS).flatMap(([key, type]) =>
      [config[key]]
        .flat()
        .map(asTable)
        .map((item): [unknown, string] => [item.binding ?? item.name, type]),
    ),
    [asTable(config.assets).binding, 'Fetcher'],
  ];
  const named = declared.filter(
    (entry): entry is [string, string] => typeof entry[0] === 'string' && !envNameProblem(entry[0]),
  );
  if (named.length === 0) return undefined;
  const members = named.map(([name, type]) => `  ${JSON.stringify(name)}: ${type};\n`);
  const hasListener = Object.values(files).some(
    (text) => typeof text === 'string' && /^addEventListener\(/m.test(text),
  );
  // In the service-worker syntax they are globals too.
  const globals = named
    .filter(([name]) => hasListener && /^[A-Z_][A-Z\d_]*$/.test(name))
    .map(([name, type]) => `declare const ${name}: ${type};\n`);
  const text = `interface Bindings {\n${members.join('')}}\n${globals.join('')}`;
  return { files: { 'node_modules/@types/cloche/wrangler.d.ts': text } };
}

/** Gives a test for the scripts that are not the program's: those for the browser, and wrangler's own types. */
export function outsideProgram(files: Files): (path: string) => boolean {
  const { assets, site } = readWrangler(files);
  const named = asTable(assets).directory ?? asTable(site).bucket;
  const folder = typeof named === 'string' ? named.replace(/^\.\/|\/$/g, '') : '';
  return (path) => path === 'worker-configuration.d.ts' || path.startsWith(`${folder}/`);
}
