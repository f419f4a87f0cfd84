import { isRecord } from '../project/json-file.ts';

/** One dependency of a package, as its manifest declares it. */
export interface Edge {
  name: string;
  /** The range, alias or path, before any override. */
  wanted: string;
  kind: 'regular' | 'peer' | 'dev';
  optional: boolean;
  /** The package carries it in its own tarball. */
  bundled: boolean;
}

export type Edges = Map<string, Edge>;

/** The fields that `edgesOf` reads, for keeping nothing else of a manifest. */
export const EDGE_FIELDS = [
  'dependencies',
  'optionalDependencies',
  'peerDependencies',
  'peerDependenciesMeta',
  'bundleDependencies',
  'bundledDependencies',
];

export function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

export function stringEntriesOf(value: unknown): [string, string][] {
  return entriesOf(value).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string',
  );
}

export function fieldOf(value: unknown, ...keys: string[]): unknown {
  return keys.reduce<unknown>(
    (inner, key) => (isRecord(inner) && Object.hasOwn(inner, key) ? inner[key] : undefined),
    value,
  );
}

/** In npm's order, by name. Only the project's own manifests have `devDependencies` that count. */
export function edgesOf(manifest: Record<string, unknown>, own = false): Edges {
  const bundle = manifest.bundleDependencies ?? manifest.bundledDependencies;
  const bundled = new Set(Array.isArray(bundle) ? bundle : []);
  const edges: Edges = new Map();
  function add(section: string, kind: Edge['kind']): void {
    for (const [name, wanted] of stringEntriesOf(manifest[section])) {
      const optional =
        kind === 'peer'
          ? fieldOf(manifest.peerDependenciesMeta, name, 'optional') === true
          : section === 'optionalDependencies';
      const carried = !own && kind === 'regular' && (bundle === true || bundled.has(name));
      // A name in both sections is needed in production, at the version that npm takes.
      const needed = kind === 'dev' && edges.get(name)?.kind === 'regular';
      edges.set(name, {
        name,
        wanted,
        kind: needed ? 'regular' : kind,
        optional,
        bundled: carried,
      });
    }
  }
  add('peerDependencies', 'peer');
  add('dependencies', 'regular');
  add('optionalDependencies', 'regular');
  if (own) add('devDependencies', 'dev');
  return new Map([...edges].sort(([a], [b]) => byName(a, b)));
}

export const byName: (a: string, b: string) => number = new Intl.Collator('en').compare;
