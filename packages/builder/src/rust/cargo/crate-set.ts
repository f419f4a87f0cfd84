// The prebuilt crates, and which of them a dependency means.
import semver from 'semver';

export interface Crate {
  /** As Cargo.toml spells it. */
  package: string;
  /** As source code spells it. */
  library: string;
  version: string;
  features: string[];
  /** Its name in the folder of crates. */
  file: string;
  /** Every Terrarium program has it, in this version. */
  isTerrariums: boolean;
  /** Cloche's own source, which is of use only with Terrarium's hostcalls. */
  isOwn: boolean;
}

export type ProgramKind = 'terrarium' | 'compute';

function oldestFirst(crates: Crate[]): Crate[] {
  return crates.toSorted((a, b) => semver.compare(a.version, b.version));
}

/** What a program has without naming it. Of two with one name, the later counts. */
export function defaultCrates(crates: Crate[], kind: ProgramKind): Crate[] {
  return oldestFirst(crates).filter((crate) =>
    kind === 'terrarium' ? crate.isTerrariums : !crate.isOwn,
  );
}

/** Cargo's requirement as npm's range, in which a bare version would be exact. Null if invalid. */
export function toRange(requirement: string): string | null {
  const parts = requirement.split(',').map((part) => part.trim().replace(/^(?=\d[^*]*$)/, '^'));
  return requirement.length > 200 || parts.includes('') ? null : semver.validRange(parts.join(' '));
}

/** The newest in the range, or else the nearest. */
export function chooseCrate(
  crates: Crate[],
  kind: ProgramKind,
  name: string,
  range: string,
): { crate: Crate; fits: boolean } | undefined {
  const named = oldestFirst(crates).filter(
    (crate) => crate.package === name && (kind === 'terrarium' || !crate.isOwn),
  );
  // Terrarium's own `http` stands for every version before 1.
  const own = named.find((crate) => crate.isOwn);
  if (own && semver.intersects(range, '<1.0.0')) return { crate: own, fits: true };
  const fitting = named.filter(({ version }) => semver.satisfies(version, range));
  const usual = fitting.find((crate) => kind === 'terrarium' && crate.isTerrariums);
  const crate =
    usual ??
    fitting.at(-1) ??
    named.find(({ version }) => semver.gtr(version, range)) ??
    named.at(-1);
  return crate && { crate, fits: fitting.length > 0 };
}

/** Such as "anyhow 1, base64 0.13 and 0.22". */
export function listCrates(crates: Crate[]): string {
  const series = ({ version }: Crate): string => /^(0\.)*\d+/.exec(version)?.[0] ?? version;
  return [...Map.groupBy(oldestFirst(crates), (crate) => crate.package)]
    .map(([name, versions]) => `${name} ${[...new Set(versions.map(series))].join(' and ')}`)
    .sort()
    .join(', ');
}

export function notInSet(name: string, crates: Crate[]): string {
  return `This server has no crate "${name}". Its operator can add one with "cloche setup-rust". It has ${listCrates(crates)}.`;
}

/** For a name that the source uses as a crate's, and that the compiler does not know. */
export function adviceOnCrate(library: string, crates: Crate[]): string | undefined {
  if (['crate', 'self', 'super', 'std', 'core', 'alloc'].includes(library)) return undefined;
  const crate = oldestFirst(crates).findLast((each) => each.library === library);
  return crate
    ? `To use that crate, add ${crate.package} = "${crate.version.split('+')[0]}" to [dependencies] in Cargo.toml.`
    : notInSet(library, crates);
}
