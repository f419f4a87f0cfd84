// What npm's and pnpm's lock files have in common, once read. No URL in one is kept.
import semver from 'semver';
import { PACKAGE_LIMITS } from './bounds.ts';
import type { Edges } from './edges.ts';
import { isPackageName } from './package.ts';
import type { Candidate } from './tree.ts';

export interface LockEntry {
  /** Absent for a folder of the project, whose package.json has the last word. */
  pkg?: Candidate;
  /** The key of the entry whose node_modules it is in. */
  parent: string;
  /** The keys of the entries in its own node_modules, by the name that is imported. */
  children: Map<string, string>;
  /** For a folder of the project: the dependencies that it had when the file was made. */
  declared?: string[];
}

/** A folder of the project has its path as its key. The project itself has ''. */
export type Lock = Map<string, LockEntry>;

/** Why a lock file cannot be used, as the end of a sentence. */
export class LockError extends Error {}

/** Counts what is read, since YAML's aliases let a small file stand for a huge one. */
export class LockBudget {
  #left = PACKAGE_LIMITS.lockEntries;

  spend(count: number): void {
    if ((this.#left -= count) < 0)
      throw new LockError(
        `it has more than the limit of ${PACKAGE_LIMITS.lockEntries} packages and dependencies`,
      );
  }
}

/** Undefined for what does not come from a registry. */
export function lockedPackage(
  name: unknown,
  version: unknown,
  integrity: unknown,
  edges: Edges,
): Candidate | undefined {
  if (typeof name !== 'string' || !isPackageName(name)) return undefined;
  if (typeof version !== 'string' || !semver.valid(version, { loose: true })) return undefined;
  const hash = typeof integrity === 'string' && integrity.trim() ? integrity : undefined;
  return { name, version, edges, locked: { integrity: hash } };
}
