// npm's rules for where a new copy of a package goes: as high in the tree as it can without
// taking from another package the version that it needs.
import semver from 'semver';
import type { OverrideScope } from './overrides.ts';
import type { ProjectTree } from './project-tree.ts';
import { type RegistrySpec, allows } from './spec.ts';
import type { Candidate, TreeNode } from './tree.ts';

/** A version that would meet a dependency, with the peers that have to be within its reach. */
export interface Offer {
  name: string;
  spec: RegistrySpec;
  scope: OverrideScope;
  isPeer: boolean;
  pkg: Candidate;
  peers: Offer[];
}

/** `keep` means that the copy which is there will do. */
export type Verdict = 'add' | 'replace' | 'keep' | 'conflict';

function isSame(a: Candidate, b: Candidate): boolean {
  return a.name === b.name && a.version === b.version;
}

function isNewer(a: Candidate, b: Candidate): boolean {
  return (
    [a, b].every(({ version }) => semver.valid(version, true)) &&
    semver.gt(a.version, b.version, true)
  );
}

/** A package cannot hold its own peer. */
function mayHold(node: TreeNode, name: string): boolean {
  return node.isOwn || node.pkg.edges.get(name)?.kind !== 'peer';
}

function deepestFor(start: TreeNode, name: string): TreeNode {
  return start.ancestry().find((node) => mayHold(node, name)) ?? start;
}

export class Placement {
  #project: ProjectTree;
  /** The nodes that are known to be needed, by the names of their dependencies. */
  #dependents = new Map<string, Set<TreeNode>>();

  constructor(project: ProjectTree) {
    this.#project = project;
  }

  addDependent(node: TreeNode): void {
    for (const name of node.pkg.edges.keys())
      this.#dependents.getOrInsert(name, new Set()).add(node);
  }

  removeDependent(node: TreeNode): void {
    for (const name of node.pkg.edges.keys()) this.#dependents.get(name)?.delete(node);
  }

  dependentsOf(name: string): TreeNode[] {
    return [...(this.#dependents.get(name) ?? [])];
  }

  /** Whether `pkg` would meet a node's dependency on `name`. */
  fits(from: TreeNode, name: string, pkg: Candidate): boolean {
    const edge = from.pkg.edges.get(name);
    return (
      !edge ||
      this.#project.accepts(from.pkg, this.#project.request(from.pkg, edge, from.scope).spec, pkg)
    );
  }

  /** If its peers conflict everywhere, it still gets a place of its own. */
  find(offer: Offer, from: TreeNode): [TreeNode, Verdict] | undefined {
    let best: [TreeNode, Verdict] | undefined;
    for (const target of from.ancestry().filter((node) => mayHold(node, offer.name))) {
      const verdict = this.#judge(offer, target, from, from);
      if (verdict === 'conflict') break;
      best = [target, verdict];
    }
    if (best) return best;
    const target = deepestFor(from, offer.name);
    const alone = this.#judge({ ...offer, peers: [] }, target, from, from);
    return alone === 'conflict' ? undefined : [target, alone];
  }

  /** Whether a nested copy adds nothing to the one above it. */
  isRedundant(node: TreeNode, name: string): boolean {
    const other = node.parent?.parent?.lookUp(name);
    if (!other || node.isOwn || node.scope !== other.scope) return false;
    return (
      isSame(other.pkg, node.pkg) ||
      (isNewer(other.pkg, node.pkg) && this.#canReplace(node, name, other.pkg))
    );
  }

  /** All that the project needs, by the dependencies that are met and that `follow` lets through. */
  needed(follow: (from: TreeNode, name: string, found: TreeNode) => boolean): Set<TreeNode> {
    const nodes = new Set(this.#project.own.values());
    for (const node of nodes)
      for (const [name, found] of node.dependencies())
        if (!nodes.has(found) && follow(node, name, found) && this.fits(node, name, found.pkg))
          nodes.add(found);
    return nodes;
  }

  #usersOf(node: TreeNode, name: string): TreeNode[] {
    return this.dependentsOf(name).filter((from) => from.lookUp(name) === node);
  }

  #judge(offer: Offer, target: TreeNode, from: TreeNode, start: TreeNode): Verdict {
    const { name, pkg, spec, isPeer } = offer;
    const withPeers = (verdict: Verdict): Verdict =>
      offer.peers.some(
        (peer) =>
          this.#judge(peer, deepestFor(target, peer.name), from, deepestFor(start, name)) ===
          'conflict',
      )
        ? 'conflict'
        : verdict;
    const current = target.children.get(name);
    if (!current) {
      if (!this.fits(target, name, pkg)) return 'conflict';
      const hidden = target === from ? undefined : target.lookUp(name);
      const harms = (user: TreeNode): boolean =>
        user.ancestry().includes(target) &&
        !!hidden &&
        this.fits(user, name, hidden.pkg) &&
        !this.fits(user, name, pkg);
      return hidden && this.#usersOf(hidden, name).some(harms) ? 'conflict' : withPeers('add');
    }

    const sameRules = current.pkg.edges.size === 0 || offer.scope.agreesWith(current.scope);
    if (isSame(current.pkg, pkg) && sameRules) return 'keep';
    const replaceable = (): boolean =>
      sameRules && this.#canReplace(current, name, pkg) && withPeers('replace') === 'replace';
    if (isNewer(pkg, current.pkg) && replaceable()) return 'replace';
    if (allows(spec, current.pkg) && sameRules) return 'keep';
    if (isPeer && replaceable()) return 'replace';
    if (current.isOwn || target !== deepestFor(start, name)) return 'conflict';
    if (!isPeer) return withPeers('replace');
    // A peer can go no deeper, so it takes the place of a copy whose users can.
    const isStuck = (user: TreeNode): boolean =>
      !this.fits(user, name, pkg) && deepestFor(user, name) === target;
    return this.#usersOf(current, name).some(isStuck) ? 'conflict' : withPeers('replace');
  }

  #canReplace(current: TreeNode, name: string, pkg: Candidate): boolean {
    if (current.isOwn || current.pkg.name !== pkg.name) return false;
    const harmed = this.#usersOf(current, name).filter((user) => !this.fits(user, name, pkg));
    if (harmed.length === 0) return true;
    // Those that only the current copy needs go with it.
    const below = current.closure();
    if (harmed.some((user) => !below.has(user))) return false;
    const staying = this.needed((_from, _name, found) => found !== current);
    return !harmed.some((user) => staying.has(user));
  }
}
