// Which features and optional dependencies are on, as Cargo decides it.
import type { Dependency, Package } from './package.ts';

export interface Enabled {
  features: Set<string>;
  /** With the features that are asked of each. */
  dependencies: Map<Dependency, Set<string>>;
}

function enable(pack: Package, wanted: Set<string>): Enabled {
  const features = new Set<string>();
  const keys = new Set<string>();
  const asked = new Map<string, string[]>();
  const optional = new Set(
    pack.dependencies.filter((each) => each.isOptional).map(({ key }) => key),
  );
  const named = new Set([...pack.features.values()].flat());
  // A set's iterator also visits what is added on the way.
  const values = new Set(wanted);
  for (const value of values) {
    const [key = '', feature] = value.split('/');
    if (feature !== undefined) {
      asked.getOrInsert(key.replace(/\?$/, ''), []).push(feature);
      if (optional.has(key)) values.add(key).add(`dep:${key}`);
    } else if (value.startsWith('dep:')) keys.add(value.slice('dep:'.length));
    else {
      const isImplicit = optional.has(value) && !named.has(`dep:${value}`);
      const implied = pack.features.get(value) ?? (isImplicit ? [`dep:${value}`] : undefined);
      if (implied) features.add(value);
      for (const each of implied ?? []) values.add(each);
    }
  }
  const used = pack.dependencies.filter(({ key, isOptional }) => !isOptional || keys.has(key));
  return {
    features,
    dependencies: new Map(
      used.map((each) => [each, new Set([...each.features, ...(asked.get(each.key) ?? [])])]),
    ),
  };
}

/** For the program and every package of the project that it uses. Each gets all that any asks of it. */
export function resolveFeatures(
  program: Package,
  localPackage: (dependency: Dependency) => Package | undefined,
): Map<Package, Enabled> {
  const wanted = new Map([[program, new Set(['default'])]]);
  const resolved = new Map<Package, Enabled>();
  const stale = new Set([program]);
  for (const pack of stale) {
    stale.delete(pack);
    const enabled = enable(pack, wanted.get(pack) ?? new Set());
    resolved.set(pack, enabled);
    for (const [dependency, features] of enabled.dependencies) {
      const local = localPackage(dependency);
      if (!local) continue;
      const before = wanted.get(local);
      const after = features.union(before ?? new Set<string>());
      if (dependency.hasDefaultFeatures) after.add('default');
      wanted.set(local, after);
      if (after.size !== before?.size) stale.add(local);
    }
  }
  return resolved;
}
