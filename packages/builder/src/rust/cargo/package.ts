// One Cargo.toml with a `[package]`, after what it inherits from the workspace.
import { posix } from 'node:path';
import { atStart } from '../../diagnostics.ts';
import type { ConfigNode } from '../../project/config-node.ts';
import type { Files } from '../../project/files.ts';
import { appliesToTarget } from './cfg.ts';
import type { Notes } from './notes.ts';

export interface Dependency {
  /** Its key, which is also its name in the source if `package` differs. */
  key: string;
  package: string;
  requirement: string;
  /** From the project's root. */
  folder?: string;
  /** It names a folder, a repository or another registry. */
  hasSource: boolean;
  features: string[];
  hasDefaultFeatures: boolean;
  isOptional: boolean;
  node: ConfigNode;
}

/** A crate of a package: its library, or one of its binaries. */
export interface Target {
  name: string;
  entry: string;
}

export interface Package {
  folder: string;
  name: string;
  edition?: string;
  library?: Target;
  isProcMacro: boolean;
  /** The one to build comes first. */
  binaries: Target[];
  dependencies: Dependency[];
  features: Map<string, string[]>;
  /** What Cargo gives to `env!`. */
  env: Record<string, string>;
}

export interface Reading {
  files: Files;
  /** The root's `[workspace]`. */
  workspace?: ConfigNode;
  notes: Notes;
}

const NAME = /^[A-Za-z_][\w-]{0,63}$/;
const FEATURE = /^\w[\w+.-]{0,63}$/;
/** Of dependencies, of features and of binaries. Each may become an argument of the compiler. */
const MAX_ENTRIES = 300;
const MAX_ENV_CHARS = 2000;
const ENV_FIELDS = 'version authors description homepage repository license rust-version'.split(
  ' ',
);
const DEPENDENCY_KEYS = new Set(
  'version package path git branch tag rev registry features default-features default_features optional workspace'.split(
    ' ',
  ),
);

export const toCrateName = (name: string): string => name.replaceAll('-', '_');
export const stringsOf = (list?: ConfigNode): string[] =>
  list?.items().map((item) => item.string()) ?? [];
export const inFolder = (folder: string, path: string): string =>
  posix.join(folder, path.replaceAll('\\', '/'), '.').replace(/\/$/, '');

const fieldOf = (node: ConfigNode | undefined, key: string): ConfigNode | undefined =>
  node?.value instanceof Map ? node.get(key) : undefined;

function checked(name: string, node: ConfigNode, pattern = NAME): string {
  if (pattern.test(name)) return name;
  throw node.mistake(
    `${JSON.stringify(name.slice(0, 80))} is not a valid name. Use up to 64 letters, digits, - and _, and start with a letter.`,
  );
}

function few<Item>(items: Item[], node: ConfigNode | undefined): Item[] {
  if (!node || items.length <= MAX_ENTRIES) return items;
  throw node.mistake(`${node.name} has ${items.length} entries; the limit is ${MAX_ENTRIES}`);
}

/** What the workspace has for a value that says `workspace = true`. */
function inherited(
  node: ConfigNode,
  table: string,
  key: string,
  reading: Reading,
  otherwise: string,
): ConfigNode | undefined {
  const found = reading.workspace?.get(table)?.get(key);
  if (found) return found;
  const problem = `${node.name} is inherited, but the project has no [workspace.${table}] with it`;
  if (reading.workspace) throw node.mistake(problem);
  // A member that is deployed without its workspace.
  reading.notes.differences.push(node.diagnostic(`${problem}, so ${otherwise}`));
  return undefined;
}

function readDependency(
  key: string,
  node: ConfigNode,
  folder: string,
  reading: Reading,
): Dependency {
  const inherits = fieldOf(node, 'workspace')?.boolean();
  const base = inherits
    ? inherited(node, 'dependencies', key, reading, "the server's newest is used")
    : node;
  if (typeof node.value !== 'string')
    for (const [name, option] of node.entries())
      if (!DEPENDENCY_KEYS.has(name))
        reading.notes.unused.push(
          option.diagnostic(`${option.name} has no effect on a dependency`),
        );
  const path = fieldOf(base, 'path')?.string();
  const defaults = fieldOf(base, 'default-features') ?? fieldOf(base, 'default_features');
  return {
    key: checked(key, node),
    package: checked(fieldOf(base, 'package')?.string() ?? key, node),
    requirement:
      (typeof base?.value === 'string' ? base : fieldOf(base, 'version'))?.string() ?? '*',
    folder: path === undefined ? undefined : inFolder(inherits ? '.' : folder, path),
    hasSource: ['path', 'git', 'registry'].some((source) => fieldOf(base, source)),
    features: [base, node].flatMap((each) => stringsOf(fieldOf(each, 'features'))),
    hasDefaultFeatures: defaults?.boolean() ?? true,
    isOptional: fieldOf(node, 'optional')?.boolean() ?? false,
    node,
  };
}

function readTargets(
  manifest: ConfigNode,
  folder: string,
  name: string,
  files: Files,
): Pick<Package, 'library' | 'binaries'> {
  function target(node: ConfigNode | undefined, usual: (name: string) => string[]): Target[] {
    const given = node?.get('name');
    const own = given ? checked(given.string(), given) : name;
    const path = node?.get('path');
    const paths = (path ? [path.string()] : usual(own)).map((each) => inFolder(folder, each));
    const entry = paths.find((each) => files.has(each));
    if (node && !entry) throw (path ?? node).mistake(`The project has no ${paths.join(' or ')}`);
    return entry ? [{ name: own, entry }] : [];
  }
  const listed = few(manifest.get('bin')?.items() ?? [], manifest.get('bin')).flatMap((node) =>
    target(node, (own) => [`src/bin/${own}.rs`, `src/bin/${own}/main.rs`, 'src/main.rs']),
  );
  const prefix = `${inFolder(folder, 'src/bin')}/`;
  const found = [...files.keys()].sort().flatMap((entry) => {
    const [, own] = /^([^/]+?)(\/main)?\.rs$/.exec(entry.slice(prefix.length)) ?? [];
    return entry.startsWith(prefix) && own && NAME.test(own) ? [{ name: own, entry }] : [];
  });
  const all = [...listed, ...target(undefined, () => ['src/main.rs']), ...found];
  const wanted = manifest.get('package')?.get('default-run');
  const first = all.filter((binary) => binary.name === wanted?.string());
  if (wanted && first.length === 0) throw wanted.mistake('The package has no binary of this name');
  const byEntry = Map.groupBy([...first, ...all], ({ entry }) => entry);
  return {
    library: target(manifest.get('lib'), () => ['src/lib.rs'])[0],
    binaries: [...byEntry.values()].flatMap((same) => same.slice(0, 1)),
  };
}

function readEnv(name: string, field: (key: string) => ConfigNode | undefined): Package['env'] {
  const env: Package['env'] = { CARGO_PKG_NAME: name };
  for (const key of ENV_FIELDS) {
    const node = field(key);
    const text = key === 'authors' ? stringsOf(node).join(':') : (node?.string() ?? '');
    env[`CARGO_PKG_${toCrateName(key).toUpperCase()}`] = text
      .replaceAll('\0', '')
      .slice(0, MAX_ENV_CHARS);
  }
  const parts = /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec((env.CARGO_PKG_VERSION ||= '0.0.0'));
  for (const [index, part] of ['MAJOR', 'MINOR', 'PATCH', 'PRE'].entries())
    env[`CARGO_PKG_VERSION_${part}`] = parts?.[index + 1] ?? '';
  return env;
}

export function readPackage(manifest: ConfigNode, folder: string, reading: Reading): Package {
  const { files, notes } = reading;
  const table = manifest.get('package');
  function field(key: string): ConfigNode | undefined {
    const node = table?.get(key);
    if (!node || !fieldOf(node, 'workspace')) return node;
    return inherited(
      node,
      'package',
      key,
      reading,
      key === 'edition' ? 'it is 2021' : 'it is left out',
    );
  }
  const given = table?.get('name');
  const name = given ? checked(given.string(), given) : 'program';

  const build = table?.get('build')?.value;
  const script = inFolder(folder, typeof build === 'string' ? build : 'build.rs');
  if (build !== false && files.has(script))
    notes.differences.push(
      atStart(script, 'Build scripts are never run. Add what this one makes to the project.'),
    );

  const platforms = manifest.get('target')?.entries() ?? [];
  const tables = platforms
    .filter(([platform]) => appliesToTarget(platform))
    .map(([, node]) => node);
  const dependencies = [manifest, ...tables].flatMap(
    (each) => each.get('dependencies')?.entries() ?? [],
  );
  const features = few(manifest.get('features')?.entries() ?? [], manifest.get('features'));
  // An edition that cannot be inherited is at least as new as inheritance.
  const usualEdition = table?.get('edition') ? '2021' : undefined;
  return {
    folder,
    name,
    edition: field('edition')?.oneOf('2015', '2018', '2021', '2024') ?? usualEdition,
    ...readTargets(manifest, folder, name, files),
    isProcMacro: ['proc-macro', 'proc_macro'].some((key) => manifest.get('lib')?.get(key)?.value),
    dependencies: few(dependencies, manifest).map(([key, node]) =>
      readDependency(key, node, folder, reading),
    ),
    features: new Map(
      features.map(([key, node]) => [checked(key, node, FEATURE), stringsOf(node)]),
    ),
    env: readEnv(name, field),
  };
}
