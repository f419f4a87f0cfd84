// Versions that a project forces on its packages' dependencies: npm's `overrides`,
// pnpm's `pnpm.overrides` and Yarn's `resolutions`.
import { isRecord } from '../project/json-file.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import { type Edge, entriesOf, stringEntriesOf } from './edges.ts';
import { intersects, parseSpec, satisfies } from './spec.ts';

/** pnpm's value for "leave this dependency out". */
export const REMOVED = '-';

/** `name`, or `name@range`. */
interface Selector {
  name: string;
  range: string;
}

interface Rule extends Selector {
  value?: string;
  /** Only for the direct dependencies of this package. */
  parent?: Selector;
  /** For all that is below the package which the rule matches. */
  inner?: OverrideScope;
  /** npm's rules leave the project's own dependencies as they are declared. */
  sparesProject?: boolean;
}

/** Gives the value to use, or undefined after it has said why there is none. */
export type CheckValue = (keys: string[], name: string, value: unknown) => string | undefined;

function toSelector(text: string): Selector {
  const at = text.indexOf('@', 1);
  return at < 0
    ? { name: text, range: '*' }
    : { name: text.slice(0, at), range: text.slice(at + 1) || '*' };
}

function overlaps({ name, wanted }: Edge, range: string): boolean {
  if (range === '*') return true;
  const spec = parseSpec(name, wanted);
  return (spec.type !== 'version' && spec.type !== 'range') || intersects(spec.range, range);
}

/** The rules in force at some place in the tree. The nearest one that matches wins. */
export class OverrideScope {
  /** Tells scopes apart. */
  readonly id: string;
  #outer: OverrideScope | undefined;
  #rules = new Map<string, Rule[]>();
  #depth: number;

  constructor(outer?: OverrideScope, key = '') {
    this.id = outer ? `${outer.id}>${key}` : '';
    this.#outer = outer;
    this.#depth = outer ? outer.#depth + 1 : 0;
  }

  get isEmpty(): boolean {
    return this.#rules.size === 0 && !this.#outer;
  }

  /** What an edge of `from` asks for after overrides, and the scope for what is below it. */
  apply(
    from: { name: string; version: string; path?: string },
    edge: Edge,
  ): { value?: string; scope: OverrideScope } {
    const matching = this.#rulesFor(edge.name).filter(
      ({ range, parent }) =>
        overlaps(edge, range) &&
        (!parent || (parent.name === from.name && satisfies(from.version, parent.range))),
    );
    const [first] = matching;
    const rule = first?.sparesProject ? first : matching.find(({ value }) => value);
    const spared = rule?.sparesProject && from.path === '';
    return {
      value: spared ? undefined : rule?.value,
      scope: matching.find(({ inner }) => inner)?.inner ?? this,
    };
  }

  isWithin(other: OverrideScope): boolean {
    return this === other || (this.#outer?.isWithin(other) ?? false);
  }

  /** Whether one copy of a package can serve under both. */
  agreesWith(other: OverrideScope | undefined): boolean {
    return !other || this.isWithin(other) || other.isWithin(this);
  }

  addNpmRules(overrides: unknown, keys: string[], check: CheckValue): void {
    for (const [key, given] of entriesOf(overrides)) {
      if (key === '.') continue;
      const selector = toSelector(key);
      const nested = isRecord(given) && this.#depth < PACKAGE_LIMITS.overrideDepth;
      const own = nested ? given['.'] : given;
      const value = own === undefined ? selector.range : check([...keys, key], selector.name, own);
      const inner =
        nested && Object.keys(given).some((each) => each !== '.')
          ? new OverrideScope(this, key)
          : undefined;
      inner?.addNpmRules(given, [...keys, key], check);
      this.#add({
        ...selector,
        value: value === '*' ? undefined : value || undefined,
        inner,
        sparesProject: true,
      });
    }
  }

  /** Keys are `name` or `parent>name`, and either may have a range. */
  addPnpmRules(overrides: unknown, keys: string[], check: CheckValue): void {
    const rules = stringEntriesOf(overrides).map(([key, given]): Rule => {
      const [first = '', second] = key.split(/(?<![ |@])>(?![=\d])|(?<![ |@])>(?=\d+[a-z])/);
      const selector = toSelector(second ?? first);
      const parent = second === undefined ? undefined : toSelector(first);
      return { ...selector, parent, value: check([...keys, key], selector.name, given) };
    });
    for (const rule of rules.sort((a, b) => Number(!a.parent) - Number(!b.parent))) this.#add(rule);
  }

  /** Keys are paths of names. With `**` between two, the second may be anywhere below the first. */
  addYarnRules(resolutions: unknown, keys: string[], check: CheckValue): void {
    const longestFirst = stringEntriesOf(resolutions).sort(([a], [b]) => b.length - a.length);
    for (const [key, given] of longestFirst) {
      const steps = key.replace(/@npm:/g, '@').match(/(?:@[^/]+\/)?[^/]+/g) ?? [];
      const selector = toSelector(steps.at(-1) ?? '');
      const rule = { ...selector, value: check([...keys, key], selector.name, given) };
      const above = steps.slice(0, -1).findLast((step) => step !== '**');
      if (above === undefined) this.#add(rule);
      else if (steps.at(-2) === above) this.#add({ ...rule, parent: toSelector(above) });
      else this.#scopeBelow(above).#add(rule);
    }
  }

  #scopeBelow(key: string): OverrideScope {
    const selector = toSelector(key);
    const known = this.#rules.get(selector.name)?.find(({ inner }) => inner)?.inner;
    const inner = known ?? new OverrideScope(this, key);
    if (!known) this.#add({ ...selector, inner });
    return inner;
  }

  #add(rule: Rule): void {
    this.#rules.getOrInsert(rule.name, []).push(rule);
  }

  #rulesFor(name: string): Rule[] {
    return [...(this.#rules.get(name) ?? []), ...(this.#outer ? this.#outer.#rulesFor(name) : [])];
  }
}
