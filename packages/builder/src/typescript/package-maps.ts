// What the `exports` and `imports` of a package.json make of an import.
import { createRequire } from 'node:module';
import { CONDITIONS } from '../packages/native.ts';
import { isRecord } from '../project/json-file.ts';

export type ImportStyle = 'import' | 'require';
/** Whose builds of a package are used. */
export type Target = 'web' | 'node' | 'browser';
type Field = 'exports' | 'imports';
type Matcher = (request: string, conditions: Set<string>) => [targets: string[], key: unknown];

/** A condition of our own, which every attempt has. */
const ALWAYS = 'cloche:always';

// Only the matching of enhanced-resolve is used. Its search for files follows webpack, not Node.
const library = createRequire(import.meta.url)('enhanced-resolve/lib/util/entrypoints') as Record<
  'processExportsField' | 'processImportsField',
  (map: unknown) => Matcher
>;

/** Of a package that has only the other style or target, a bundler can use that too. */
function attemptsFor(style: ImportStyle, target: Target): Set<string>[] {
  const styles = [style, style === 'import' ? 'require' : 'import'];
  const attempts = { node: [['node'], CONDITIONS], web: [CONDITIONS], browser: [['browser']] };
  return attempts[target].flatMap((conditions) =>
    styles.map((each) => new Set([...conditions, each, ALWAYS])),
  );
}

/** The library knows neither nulls nor lists inside a list, and ends its search at any list. */
function withPlainLists(value: unknown): unknown {
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, to]) => [key, withPlainLists(to)]));
  if (!Array.isArray(value)) return typeof value === 'string' ? value : null;
  const items = value.flat(Infinity).map(withPlainLists).filter(Boolean);
  if (items.length === 0 || !items.every(isRecord) || JSON.stringify(items).includes(':null'))
    return items;
  // This tries one after the other. A null would end that too soon.
  return items.reduceRight((rest, first) => ({ [ALWAYS]: first, default: rest }));
}

const matchers = {
  exports: new WeakMap<object, Matcher>(),
  imports: new WeakMap<object, Matcher>(),
};

function matcherOf(manifest: Record<string, unknown>, field: Field): Matcher {
  return matchers[field].getOrInsertComputed(manifest, () => {
    const map = withPlainLists(manifest[field]);
    if (field === 'imports') return library.processImportsField(map);
    // Node refuses a map that mixes paths with conditions. Its paths are clear enough.
    const paths = Object.entries(isRecord(map) ? map : {}).filter(([key]) => /^\.(\/|$)/.test(key));
    return library.processExportsField(paths.length > 0 ? Object.fromEntries(paths) : map);
  });
}

/** Node passes over a target that could lead out of the package. */
function isValid(target: string, field: Field): boolean {
  return target.startsWith('./')
    ? !/\/(\.\.?|node_modules)(\/|$)/.test(target)
    : field === 'imports' && !/^(\.\.)?\/|^[a-z]+:/.test(target);
}

/** What a request may mean. The first is Node's choice, and the rest are for when that is missing. */
export function targetsOf(
  manifest: Record<string, unknown>,
  field: Field,
  request: string,
  style: ImportStyle,
  target: Target = 'web',
  further: string[] = [],
): string[] {
  if (!manifest[field]) return [];
  for (const conditions of attemptsFor(style, target)) {
    for (const each of further) conditions.add(each);
    try {
      const [targets] = matcherOf(manifest, field)(request, conditions);
      if (targets.length > 0)
        return targets.toSorted((a, b) => Number(isValid(b, field)) - Number(isValid(a, field)));
    } catch {
      // It throws for a malformed map or request, which then matches nothing.
    }
  }
  return [];
}
