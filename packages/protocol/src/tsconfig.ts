// Which of TypeScript's settings apply to a file. The editor and the builder go by the same rules.
import { matchesGlob } from './glob.ts';

type Json = Record<string, unknown>;

export const TSCONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

export interface TsconfigHost {
  /** Undefined if there is no such file, or it cannot be read. */
  read(path: string): Json | undefined;
  /** The path that `read` knows a package's settings under. */
  inPackage?(specifier: string, from: string): string | undefined;
}

/** A file's settings with those that it extends. Every path counts from the top of the project. */
export interface Tsconfig {
  path: string;
  options: Json;
  baseUrl?: string;
  paths: Map<string, string[]>;
}

/** Each setting, with the folder of the file that it was written in. */
type Settings = Map<string, { value: unknown; folder: string }>;

const isJson = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const strings = (value: unknown): string[] =>
  [value].flat().filter((item) => typeof item === 'string');
const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** The top of the project is ''. A closing slash stays. */
function join(folder: string, path: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${path.normalize('NFC')}`.split(/[/\\]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/') + (parts.length > 0 && path.endsWith('/') ? '/' : '');
}

/** The paths that an entry of `extends` may mean, unless it names a package. */
export function extendedPaths(from: string, specifier: string): string[] {
  const path = join(folderOf(from), specifier);
  return path.endsWith('.json') ? [path] : [path, `${path}.json`];
}

export function referencedPaths(from: string, { references }: Json): string[] {
  const paths = strings([references].flat().map((each) => isJson(each) && each.path));
  return paths.map((path) =>
    join(folderOf(from), path.endsWith('.json') ? path : `${path}/tsconfig.json`),
  );
}

/** Where a file's settings may be, the nearest first. */
export function tsconfigPathsAbove(file: string): string[] {
  const folder = folderOf(file);
  const here = TSCONFIG_NAMES.map((name) => join(folder, name));
  return folder === '' ? here : [...here, ...tsconfigPathsAbove(folder)];
}

export class Tsconfigs {
  #host: TsconfigHost;
  #settings = new Map<string, Settings>();
  #configs = new Map<string, Tsconfig>();

  constructor(host: TsconfigHost) {
    this.#host = host;
  }

  /** The nearest that includes the file, itself or by its `references`. Failing that, the nearest. */
  for(file: string): Tsconfig {
    const above = tsconfigPathsAbove(file).filter((path) => this.#host.read(path));
    const candidates = new Set<string>();
    const add = (path: string): void => {
      const json = candidates.has(path) ? undefined : this.#host.read(path);
      if (!json) return;
      candidates.add(path);
      referencedPaths(path, json).forEach(add);
    };
    above.forEach(add);
    const including = [...candidates].find((path) => this.#includes(path, file));
    return this.at(including ?? above[0] ?? 'tsconfig.json');
  }

  at(path: string): Tsconfig {
    const known = this.#configs.get(path);
    if (known) return known;
    const settings = this.#read(path);
    const options = [...settings].flatMap(([name, { value }]) =>
      name.startsWith('.') ? [[name.slice(1), value] as const] : [],
    );
    const [baseUrl] = this.#paths(path, '.baseUrl') ?? [];
    const { value, folder = '' } = settings.get('.paths') ?? {};
    const paths = Object.entries(isJson(value) ? value : {}).map(
      ([pattern, targets]) =>
        [pattern, strings(targets).map((to) => this.#place(path, baseUrl ?? folder, to))] as const,
    );
    const config = { path, options: Object.fromEntries(options), baseUrl, paths: new Map(paths) };
    this.#configs.set(path, config);
    return config;
  }

  /** Compiler options are named with a dot in front. */
  #read(path: string): Settings {
    const known = this.#settings.get(path);
    if (known) return known;
    const settings: Settings = new Map();
    // Set first, which ends a circle.
    this.#settings.set(path, settings);
    const json = this.#host.read(path) ?? {};
    for (const specifier of strings(json.extends)) {
      const parent =
        extendedPaths(path, specifier).find((each) => this.#host.read(each)) ??
        this.#host.inPackage?.(specifier, path);
      for (const [name, setting] of parent ? this.#read(parent) : []) settings.set(name, setting);
    }
    const folder = folderOf(path);
    for (const name of ['files', 'include', 'exclude'])
      if (name in json) settings.set(name, { value: json[name], folder });
    for (const [name, value] of Object.entries(
      isJson(json.compilerOptions) ? json.compilerOptions : {},
    ))
      settings.set(`.${name}`, { value, folder });
    return settings;
  }

  #place(config: string, folder: string, path: string): string {
    const variable = '${configDir}';
    return path.startsWith(variable)
      ? join(folderOf(config), path.slice(variable.length))
      : join(folder, path);
  }

  #paths(config: string, name: string): string[] | undefined {
    const { value, folder = '' } = this.#read(config).get(name) ?? {};
    return value === undefined || value === null
      ? undefined
      : strings(value).map((path) => this.#place(config, folder, path));
  }

  #includes(config: string, file: string): boolean {
    const files = this.#paths(config, 'files');
    if (files?.includes(file)) return true;
    const include = this.#paths(config, 'include') ?? (files ? [] : [folderOf(config)]);
    // A pattern may name a folder.
    const matches = (pattern: string): boolean => matchesGlob(file, join(pattern, '**'));
    return include.some(matches) && !this.#paths(config, 'exclude')?.some(matches);
  }
}

const OLD_TARGET = /^es([356]|201[5-9]|202[01])$/i;

/** Whether a field that is declared without a value is set to undefined. */
export function definesClassFields({ useDefineForClassFields, target }: Json): boolean {
  return typeof useDefineForClassFields === 'boolean'
    ? useDefineForClassFields
    : !(typeof target === 'string' && OLD_TARGET.test(target));
}

/** Whether JSX becomes calls of a factory that the file imports itself. */
export function usesJsxFactory({ jsx, jsxFactory }: Json): boolean {
  return typeof jsx === 'string' ? /^react$/i.test(jsx) : Boolean(jsxFactory);
}
