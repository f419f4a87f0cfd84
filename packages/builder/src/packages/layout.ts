import { ignore } from '@cloche/common/ignore';
import { PACKAGE_LIMITS } from './bounds.ts';
import type { Chooser } from './chooser.ts';
import type { Edge } from './edges.ts';
import { NodeQueue } from './node-queue.ts';
import type { OverrideScope } from './overrides.ts';
import { type Offer, Placement } from './placement.ts';
import type { ProjectTree } from './project-tree.ts';
import { type RegistrySpec, allows } from './spec.ts';
import { type Candidate, TreeNode } from './tree.ts';

/**
 * Fills in a project's tree as `npm install` would, from the registry's metadata alone. Which
 * version a package gets depends on what others have already put above it, so this is done once,
 * in npm's order, and not in whatever order the bundler meets the imports.
 *
 * It leaves gaps for `Dependencies` to fill if they are imported: `devDependencies` that are not
 * locked, whatever cannot be fetched, and all that is past the limit.
 */
export class Layout {
  #project: ProjectTree;
  #chooser: Chooser;
  #placement: Placement;
  #queue = new NodeQueue();
  #reached = new Set<TreeNode>();
  #steps = 0;
  /** The nodes that need a package which the registry does not have. */
  readonly broken = new Set<TreeNode>();

  constructor(project: ProjectTree, chooser: Chooser) {
    this.#project = project;
    this.#chooser = chooser;
    this.#placement = new Placement(project);
  }

  async run(): Promise<void> {
    if (this.#project.isSettled) return;
    for (const node of this.#project.own.values()) this.#reach(node, this.#project.overrides);
    while (this.#queue.size > 0 && this.#hasRoom()) {
      const node = this.#queue.take();
      for (const edge of node.pkg.edges.values())
        if (this.#reached.has(node) && this.#hasRoom()) await this.#meet(node, edge);
    }
  }

  isPeer(name: string): boolean {
    return this.#placement
      .dependentsOf(name)
      .some((node) => node.pkg.edges.get(name)?.kind === 'peer');
  }

  #hasRoom(): boolean {
    return (
      this.#chooser.count < PACKAGE_LIMITS.layoutRanges && this.#steps < PACKAGE_LIMITS.layoutSteps
    );
  }

  /** Follows the dependencies that are met, and queues each node that has one which is not. */
  #reach(start: TreeNode, startScope: OverrideScope): void {
    const stack: [TreeNode, OverrideScope][] = [[start, startScope]];
    for (const [node, scope] of stack) {
      // A copy that is shared follows the most specific overrides that lead to it.
      const narrower =
        !node.isOwn && node.scope !== scope && (!node.scope || scope.isWithin(node.scope));
      if (this.#reached.has(node) && !narrower) continue;
      if (narrower) node.scope = scope;
      this.#reached.add(node);
      this.#placement.addDependent(node);
      for (const edge of node.pkg.edges.values()) {
        const state = this.#stateOf(node, edge);
        if (state?.found) stack.push([state.found, state.scope]);
        if (!state?.spec) continue;
        this.#queue.add(node);
        // Started now, so that the registry is asked about many at once.
        if (this.#hasRoom()) this.#chooser.chooseAhead(state.spec).catch(ignore);
      }
    }
  }

  /** The copy that meets a dependency, or else what to ask the registry for, or else nothing to do. */
  #stateOf(
    node: TreeNode,
    edge: Edge,
  ): { found?: TreeNode; spec?: RegistrySpec; scope: OverrideScope } | undefined {
    if (edge.bundled) return undefined;
    const { spec, scope } = this.#project.request(node.pkg, edge, node.scope);
    const found = node.lookUp(edge.name);
    const sameRules =
      !found ||
      found.isOwn ||
      found.pkg.locked ||
      found.pkg.edges.size === 0 ||
      scope.agreesWith(found.scope);
    if (found && sameRules && this.#project.accepts(node.pkg, spec, found.pkg))
      return { found, scope };
    if (!spec || !('range' in spec) || edge.kind === 'dev') return undefined;
    // A lock file may have been made with a peer left in conflict, or an optional package left out.
    if (node.pkg.locked && edge.kind === 'peer' && found?.pkg.locked) return { found, scope };
    if (!found && edge.optional && (edge.kind === 'peer' || node.pkg.locked)) return undefined;
    return { spec, scope };
  }

  async #meet(node: TreeNode, edge: Edge): Promise<void> {
    let state = this.#stateOf(node, edge);
    if (state?.spec && (await this.#placeDevelopment(node, edge.name)))
      state = this.#stateOf(node, edge);
    if (state?.found) this.#reach(state.found, state.scope);
    if (!state?.spec) return;
    if (node.pkg.locked && edge.kind !== 'peer') this.#project.markStale(edge.name);
    const pkg = await this.#chooser.chooseAhead(state.spec);
    if (!pkg) {
      if (!edge.optional) this.broken.add(node);
      return;
    }
    const offer = {
      name: edge.name,
      spec: state.spec,
      scope: state.scope,
      isPeer: edge.kind === 'peer',
      pkg,
      peers: [],
    };
    await this.#addPeers(offer, node, new Set([edge.name]));
    this.#place(offer, node);
  }

  /** A development dependency has the first claim to its name, once anything else wants that name. */
  async #placeDevelopment(from: TreeNode, name: string): Promise<boolean> {
    let placed = false;
    for (const owner of from.ancestry()) {
      const edge = owner.pkg.edges.get(name);
      const found = owner.lookUp(name);
      if (edge?.kind !== 'dev' || (found && this.#placement.fits(owner, name, found.pkg))) continue;
      const { spec } = this.#project.request(owner.pkg, edge);
      const pkg = spec && 'range' in spec && (await this.#chooser.chooseAhead(spec));
      if (pkg) this.#put(owner, name, pkg);
      placed ||= Boolean(pkg);
    }
    return placed;
  }

  /** Where `from` depends on a peer too, the version has to suit both. */
  async #addPeers(offer: Offer, from: TreeNode, seen: Set<string>): Promise<void> {
    for (const edge of offer.pkg.edges.values()) {
      const { name } = edge;
      if (edge.kind !== 'peer' || seen.has(name) || !this.#hasRoom()) continue;
      const shared = from.pkg.edges.get(name);
      // Optional peers are many and large, and matter only if something else brings them in.
      if (edge.optional && !from.lookUp(name) && (!shared || shared.kind === 'dev')) continue;
      const { spec, scope } = this.#project.request(offer.pkg, edge, offer.scope);
      if (!spec || !('range' in spec)) continue;
      seen.add(name);
      await this.#placeDevelopment(from, name);
      let pkg = await this.#chooser.chooseAhead(spec);
      const own = shared && this.#project.request(from.pkg, shared, from.scope).spec;
      if (own && 'range' in own) {
        const first = await this.#chooser.chooseAhead(own);
        if (!pkg || !allows(own, pkg) || (first && allows(spec, first))) pkg = first;
      }
      if (!pkg) continue;
      const peer = { name, spec, scope, isPeer: true, pkg, peers: [] };
      offer.peers.push(peer);
      await this.#addPeers(peer, from, seen);
    }
  }

  #place(offer: Offer, from: TreeNode): void {
    const { name, pkg, scope } = offer;
    this.#steps++;
    const [target, verdict] = this.#placement.find(offer, from) ?? [];
    if (!target || target.depth >= PACKAGE_LIMITS.treeDepth) return;
    // Packages that need each other in alternating versions would nest without end.
    const above = target
      .ancestry()
      .find(
        (node) => !node.isOwn && node.pkg.name === pkg.name && node.pkg.version === pkg.version,
      );
    if (verdict !== 'keep' && above) target.children.set(name, above);
    const placed = verdict === 'keep' || above ? undefined : this.#put(target, name, pkg);
    const chosen = target.children.get(name);
    if (placed) placed.scope = scope;
    for (const user of this.#placement.dependentsOf(name)) {
      const found = user.lookUp(name);
      if (
        found?.parent &&
        found !== chosen &&
        found.parent.ancestry().includes(target) &&
        this.#placement.isRedundant(found, name)
      )
        this.#remove(found, name);
      const edge = user.pkg.edges.get(name);
      if (placed && edge && user !== from && this.#stateOf(user, edge)?.spec) this.#queue.add(user);
    }
    if (chosen) this.#reach(chosen, scope);
    for (const peer of offer.peers) {
      const edge = pkg.edges.get(peer.name);
      if (placed && edge && this.#stateOf(placed, edge)?.spec && allows(peer.spec, peer.pkg))
        this.#place(peer, placed);
    }
  }

  /** A copy that is replaced leaves what it had nested to the new one, where that still fits. */
  #put(target: TreeNode, name: string, pkg: Candidate): TreeNode {
    const node = new TreeNode(
      pkg,
      target,
      `${target.location}/node_modules/${name}`.replace(/^\//, ''),
    );
    const old = target.children.get(name);
    const formerly = old ? [...old.closure()].flatMap((each) => each.dependencies()) : [];
    target.children.set(name, node);
    if (old?.parent !== target) return node;
    for (const [childName, child] of old.children) {
      const isPeer = pkg.edges.get(childName)?.kind === 'peer';
      if (child.parent !== old || isPeer || !this.#placement.fits(node, childName, child.pkg))
        continue;
      child.parent = node;
      node.children.set(childName, child);
    }
    this.#forget(old);
    if (formerly.length === 0) return node;
    // As for npm, a version stays only for a dependency that the old copy had too.
    const needed = this.#placement.needed((from, each) => from !== node || old.pkg.edges.has(each));
    for (const [usedAs, used] of formerly) if (!needed.has(used)) this.#remove(used, usedAs);
    return node;
  }

  #remove(node: TreeNode, name: string): void {
    if (node.parent?.children.get(name) !== node) return;
    node.parent.children.delete(name);
    this.#forget(node);
  }

  #forget(node: TreeNode): void {
    this.#reached.delete(node);
    this.#placement.removeDependent(node);
    for (const child of node.children.values()) if (child.parent === node) this.#forget(child);
  }
}
