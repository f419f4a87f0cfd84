import semver from 'semver';
import { PACKAGE_LIMITS } from './bounds.ts';
import { bundledFor } from './bundled.ts';
import type { Chooser } from './chooser.ts';
import type { Edge, Edges } from './edges.ts';
import { Layout } from './layout.ts';
import type { OverrideScope } from './overrides.ts';
import {
  MissingError,
  PackageError,
  RegistryError,
  isPackageName,
  orAbsent,
  tooManyPackages,
} from './package.ts';
import type { ProjectTree, Request } from './project-tree.ts';
import { type RegistrySpec, parseSpec, satisfies } from './spec.ts';
import { TreeNode } from './tree.ts';

/** A copy of a package that an import has led to. */
export interface Located {
  node: TreeNode;
  scope: OverrideScope;
  /** Set for a copy that fills a gap in the tree, and so has no place in it: who asked for it. */
  askedBy?: Importer;
  /** What was asked for. */
  spec?: RegistrySpec;
}

/** A package whose imports are being answered. */
export interface Importer extends Located {
  /** From its own package.json, which the registry's metadata may not match. */
  edges: Edges;
  /** Peers that it gets from the package that asked for it. */
  supplied: Map<string, Located>;
}

function unusable(name: string, { wanted, spec }: Request): PackageError {
  if (!isPackageName(name)) return new PackageError(`"${name}" is not a valid package name`);
  const lacking = { workspace: 'workspace', path: 'file or folder' }[spec?.type as string];
  const reason = wanted.startsWith('catalog:')
    ? ', but pnpm-workspace.yaml has no such entry'
    : lacking
      ? `, but the project has no such ${lacking}`
      : '';
  return new MissingError(
    `"${name}" is declared as "${wanted}"${reason}. Only versions from the registry and parts of the project can be used, not git, file or URL dependencies from elsewhere.`,
  );
}

/** Finds the version that an import means: in the tree if it is there, and else in the registry. */
export class Locator {
  #project: ProjectTree;
  #chooser: Chooser;
  #layout: Layout;
  #laidOut: Promise<void> | undefined;
  #ownImporters = new Map<TreeNode, Importer>();
  #answers = new Map<Importer, Map<string, Promise<Located | undefined>>>();
  #asked = new Set<string>();
  #takesHoisted: boolean;

  /** With `takesHoisted`, the project's undeclared imports get what npm has hoisted, and not the latest. */
  constructor(project: ProjectTree, chooser: Chooser, takesHoisted = false) {
    this.#takesHoisted = takesHoisted;
    this.#project = project;
    this.#chooser = chooser;
    this.#layout = new Layout(project, chooser);
  }

  ownImporter(node: TreeNode): Importer {
    return this.#ownImporters.getOrInsertComputed(node, () => ({
      node,
      scope: this.#project.overrides,
      edges: node.pkg.edges,
      supplied: new Map(),
    }));
  }

  /** `range` is one that the import itself gives. Undefined if nothing declares the package. */
  locate(from: Importer, name: string, range?: string): Promise<Located | undefined> {
    return this.#answers
      .getOrInsert(from, new Map())
      .getOrInsertComputed(`${name} ${range}`, async () => {
        const edge = from.edges.get(name);
        if (range !== undefined) {
          const request = { wanted: range, spec: parseSpec(name, range), scope: from.scope };
          return this.#fromRegistry(from, name, request);
        }
        const bundled = this.#bundledForProject(from, name);
        if (bundled) return bundled;
        await this.#layOut();
        if (!edge) return this.#undeclared(from, name);
        return edge.kind === 'peer' && !from.node.isOwn
          ? this.#peer(from, edge)
          : this.#declared(from, edge);
      });
  }

  /** The peers of a copy outside the tree that its asker has in another version than the project. */
  async suppliedPeers(copy: Importer): Promise<Map<string, Located>> {
    const supplied = new Map<string, Located>();
    const { askedBy } = copy;
    if (!askedBy || askedBy.node === this.#project.root) return supplied;
    for (const edge of copy.edges.values()) {
      const { name } = edge;
      if (edge.kind !== 'peer') continue;
      const has =
        askedBy.supplied.has(name) || (askedBy.edges.get(name)?.kind ?? 'peer') !== 'peer';
      const own = askedBy.node.pkg.name === name ? askedBy : undefined;
      const given = has ? await this.locate(askedBy, name).catch(orAbsent) : own;
      const usual = given && (await this.#peer(copy, edge).catch(orAbsent));
      if (given && given.node.pkg.version !== usual?.node.pkg.version) supplied.set(name, given);
    }
    return supplied;
  }

  /** Another version in the range, for a locked one that could not be had. Otherwise it rethrows. */
  async insteadOfLocked(
    from: Importer,
    name: string,
    found: Located,
    error: unknown,
  ): Promise<Located> {
    const { lock, settings, root } = this.#project;
    const { pkg } = found.node;
    const edge = from.edges.get(name);
    const declared = edge && this.#project.request(from.node.pkg, edge, from.scope).spec;
    const spec = found.spec ?? declared ?? parseSpec(pkg.name, '*');
    if (!lock || !pkg.locked || !('range' in spec)) throw error;
    const isMissing = error instanceof MissingError;
    if (!isMissing && !(error instanceof RegistryError && bundledFor(spec))) throw error;
    const other = await this.#chooser.choose(spec);
    const why = isMissing ? 'is not in the registry' : 'could not be fetched';
    settings.warn(
      lock.path,
      `${pkg.name}@${pkg.version} of ${lock.path} ${why}, so ${other.version} is used.`,
    );
    return { node: new TreeNode(other, root), scope: found.scope, askedBy: from, spec };
  }

  /** Whether it needs, however indirectly, a package that cannot be had. */
  isBroken(node: TreeNode): boolean {
    const needed = new Set([node]);
    for (const each of needed) {
      if (this.#layout.broken.has(each)) return true;
      for (const [name, found] of each.dependencies())
        if (!each.pkg.edges.get(name)?.optional) needed.add(found);
    }
    return false;
  }

  #layOut(): Promise<void> {
    return (this.#laidOut ??= this.#layout.run());
  }

  /** A project that imports only what comes with Cloche needs no registry, whatever else it lists. */
  #bundledForProject(from: Importer, name: string): Located | undefined {
    const { root, lock, workspaces } = this.#project;
    if (from.node !== root || lock || workspaces.has(name)) return undefined;
    const edge = from.edges.get(name);
    const spec = edge ? this.#project.request(root.pkg, edge).spec : parseSpec(name, '*');
    const pkg = spec && 'range' in spec && bundledFor(spec);
    // React is shared with other packages as their peer, so it needs its place in the tree.
    return pkg && pkg.name === 'hono'
      ? { node: new TreeNode(pkg, root), scope: from.scope }
      : undefined;
  }

  #inTree(node: TreeNode, scope: OverrideScope, spec?: RegistrySpec): Located {
    return { node, scope: node.scope ?? scope, spec };
  }

  #ofProject(name: string): Promise<Located | undefined> {
    return this.locate(this.ownImporter(this.#project.root), name);
  }

  async #undeclared(from: Importer, name: string): Promise<Located | undefined> {
    const { root, workspaces } = this.#project;
    const near = from.node.lookUp(name);
    if (!from.node.isOwn && from.node.pkg.name === name) return from;
    if (root.pkg.edges.has(name) && near === root.children.get(name)) return this.#ofProject(name);
    // A guess at what a package means could fetch anyone's code.
    if (!from.node.isOwn) return near && this.#inTree(near, from.scope);
    const own =
      workspaces.get(name) ??
      (this.#takesHoisted || near?.pkg.locked || this.#layout.isPeer(name) ? near : undefined);
    if (own) return this.#inTree(own, from.scope);
    const edge = { name, wanted: '*', kind: 'regular', optional: false, bundled: false } as const;
    return this.#fromRegistry(from, name, this.#project.request(from.node.pkg, edge));
  }

  async #peer(from: Importer, edge: Edge): Promise<Located | undefined> {
    const { name, wanted } = edge;
    const { root } = this.#project;
    const supplied = from.supplied.get(name);
    if (supplied) return supplied;
    const near = from.node.lookUp(name);
    const shared = root.children.get(name);
    // pnpm's lock ties a package to the peer that the project had then.
    const outdated =
      from.node.pkg.locked && this.#project.isStale(name) && this.#project.lock?.manager === 'pnpm';
    if (root.pkg.edges.has(name) && (near === shared || outdated)) return this.#ofProject(name);
    if (near && (edge.optional || near.pkg.locked)) return this.#inTree(near, from.scope);
    if (edge.optional) {
      // For a copy outside the tree, npm would have installed what its asker needs beside it.
      const { askedBy } = from;
      const isNeeded = askedBy?.node.isOwn === false && askedBy.edges.get(name)?.optional === false;
      return isNeeded ? this.locate(askedBy, name) : undefined;
    }
    // A peer wants the copy that the project has. Its range is often narrower than it needs to be.
    const least = !near && semver.validRange(wanted) && semver.minVersion(wanted);
    const imported = least && this.#project.mentions(name) && (await this.#ofProject(name));
    if (imported && satisfies(imported.node.pkg.version, `${wanted} || ^${least.version}`))
      return imported;
    return this.#declared(from, edge).catch((error: unknown) => {
      // Where the registry has no version in its range, the project's is better than none.
      if (!(error instanceof MissingError)) throw error;
      return near ? this.#inTree(near, from.scope) : this.#ofProject(name);
    });
  }

  async #declared(from: Importer, edge: Edge): Promise<Located | undefined> {
    const { name } = edge;
    const { root } = this.#project;
    const { pkg } = from.node;
    const request = this.#project.request(pkg, edge, from.scope);
    const { spec, scope } = request;
    if (!spec) return undefined;
    const own = this.#project.find(spec);
    if (own) return this.#inTree(own, scope);
    if (!('range' in spec)) throw unusable(name, request);

    const near = from.node.lookUp(name);
    const fits = (found: TreeNode): boolean =>
      this.#project.accepts(pkg, spec, found.pkg) &&
      (!from.askedBy || found.isOwn || found.scope === scope || !scope.id);
    if (near && fits(near)) return this.#inTree(near, scope, spec);
    if (pkg.locked && (near || (edge.kind === 'regular' && !edge.optional)))
      this.#project.markStale(name);
    // One copy is shared wherever it can be, since many packages compare classes.
    const shared =
      from.node !== root &&
      root.pkg.edges.has(name) &&
      (await this.#ofProject(name).catch(orAbsent));
    return shared && fits(shared.node) ? shared : this.#fromRegistry(from, name, request);
  }

  async #fromRegistry(from: Importer, name: string, request: Request): Promise<Located> {
    const { spec, scope } = request;
    const { root } = this.#project;
    if (!spec || !('range' in spec)) throw unusable(name, request);
    // Counted before the registry is asked, so that a flood of names is not fetched first.
    if (this.#asked.add(spec.name).size > PACKAGE_LIMITS.count) throw tooManyPackages();
    const pkg = await this.#chooser.choose(spec);
    await this.#layOut();
    const hoisted = root.children.get(name);
    const isSame =
      hoisted?.pkg.name === pkg.name && hoisted.pkg.version === pkg.version && !hoisted.isOwn;
    return isSame && (hoisted.scope ?? scope) === scope
      ? this.#inTree(hoisted, scope, spec)
      : { node: new TreeNode(pkg, root), scope, askedBy: from, spec };
  }
}
