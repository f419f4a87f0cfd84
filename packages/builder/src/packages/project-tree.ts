import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import type { Files } from '../project/files.ts';
import { isRecord } from '../project/json-file.ts';
import { decodeSource } from '../project/source-text.ts';
import { type Edge, edgesOf } from './edges.ts';
import { type LockFile, readLockFile } from './lock-files.ts';
import { type OverrideScope, REMOVED } from './overrides.ts';
import type { Package } from './package.ts';
import { readOverrides } from './read-overrides.ts';
import { Settings } from './settings.ts';
import { type Spec, allows, parseSpec } from './spec.ts';
import { type Candidate, TreeNode } from './tree.ts';
import { workspaceFolders } from './workspaces.ts';

/** What a dependency asks for, once catalogs and overrides have had their say. */
export interface Request {
  wanted: string;
  /** Absent if an override removes the dependency. */
  spec?: Spec;
  /** The overrides for what is below it. */
  scope: OverrideScope;
}

/** A downloaded package's dependencies outlive a build, and mean the same in each that has no overrides. */
const plainSpecs = new WeakMap<Edge, Spec>();
const MAX_NAMED = 5;
const SCRIPT = /\.[cm]?[jt]sx?$/;

/** As much of the tree as the project's own files tell: itself, its workspaces, and what is locked. */
export class ProjectTree {
  readonly files: Files;
  readonly settings: Settings;
  readonly lock: LockFile | undefined;
  readonly root: TreeNode;
  readonly overrides: OverrideScope;
  /** The project and the packages inside it, by path. */
  readonly own = new Map<string, TreeNode>();
  readonly workspaces = new Map<string, TreeNode>();
  #stale = new Set<string>();
  #implied: Map<string, string>;

  /** `implied` are dependencies that imports name with their versions, as Deno's do. */
  constructor(files: Files, implied = new Map<string, string>()) {
    this.#implied = implied;
    const settings = new Settings(files);
    const { manifest, pnpm } = settings;
    this.files = files;
    this.settings = settings;
    this.lock = readLockFile(files, manifest.packageManager, (file, message) =>
      settings.warn(file, message),
    );
    this.overrides = readOverrides(settings, this.lock);
    this.root = this.#ownNode('');

    const npmFolders = workspaceFolders(files, manifest.workspaces);
    for (const folder of [...npmFolders, ...workspaceFolders(files, pnpm.packages)]) {
      const node = this.#ownNode(folder);
      this.workspaces.getOrInsert(node.pkg.name, node);
    }
    // The map grows as packages that are named by a path are found.
    const links = this.own
      .values()
      .flatMap((node) => this.#linksOf(node))
      .toArray();
    if (this.lock) this.#addLocked(this.lock);
    // npm links every workspace into the top node_modules. pnpm links only what is asked for.
    for (const [name, node] of this.workspaces)
      if (npmFolders.includes(node.pkg.path ?? '')) this.root.children.set(name, node);
    for (const [node, name, target] of links) node.children.set(name, target);
    if (this.lock) this.#compareWith(this.lock);
  }

  /** Whether the lock file is the whole tree as it stands. Overrides would have to be traced through it. */
  get isSettled(): boolean {
    const covered = this.own.keys().every((path) => this.lock?.entries.has(path));
    return covered && this.#stale.size === 0 && this.overrides.isEmpty;
  }

  request(from: Candidate, edge: Edge, outer = this.overrides): Request {
    if (from.path === undefined && outer.isEmpty) {
      const spec = plainSpecs.getOrInsertComputed(edge, () => parseSpec(edge.name, edge.wanted));
      return { wanted: edge.wanted, spec, scope: outer };
    }
    const declared =
      from.path === undefined ? edge.wanted : this.settings.fromCatalog(edge.name, edge.wanted);
    const { value, scope } = outer.apply(
      from,
      declared === edge.wanted ? edge : { ...edge, wanted: declared },
    );
    const wanted = value ?? declared;
    const spec =
      value === REMOVED ? undefined : parseSpec(edge.name, wanted, value ? '' : from.path);
    return { wanted, spec, scope };
  }

  /** The part of the project that a `workspace:` or a path means, if it is there. */
  find(spec: Spec): TreeNode | undefined {
    if (spec.type === 'workspace') return this.workspaces.get(spec.name);
    if (spec.type !== 'path') return undefined;
    const { path } = spec;
    const exists =
      this.own.has(path) ||
      this.files.has(path) ||
      this.files.keys().some((each) => each.startsWith(`${path}/`));
    return exists ? this.#ownNode(path) : undefined;
  }

  /** Whether a copy will do for a dependency. A workspace always does for the project itself. */
  accepts(from: Candidate, spec: Spec | undefined, found: Candidate): boolean {
    if (!spec || spec.type === 'unsupported') return false;
    if (spec.type === 'workspace' || spec.type === 'path') return this.find(spec)?.pkg === found;
    return allows(spec, found) || (from.path === '' && found.path !== undefined);
  }

  /** The innermost package that a file of the project belongs to. */
  ownerOf(path: string): TreeNode {
    const folder = posix.dirname(path);
    return folder === path ? this.root : (this.own.get(folder) ?? this.ownerOf(folder));
  }

  manifestAt(folder: string): Record<string, unknown> {
    const path = posix.join(folder, 'package.json');
    const bytes = this.files.get(path);
    const value: unknown = bytes && parse(decodeSource(path, bytes, 'lenient'));
    return isRecord(value) ? value : {};
  }

  /** A folder of the project, as a package. */
  folderPackage({ pkg: { name, version, path: folder = '' } }: TreeNode): Package {
    const inProject = (path: string): string => posix.join(folder, path);
    return {
      name,
      version,
      folder,
      manifest: this.manifestAt(folder),
      paths: [],
      unpackedBytes: 0,
      has: (path) => this.files.has(inProject(path)),
      read: (path) => this.files.get(inProject(path)) ?? new Uint8Array(),
    };
  }

  /** Whether a script of the project seems to import a package. */
  mentions(name: string): boolean {
    const quoted = new RegExp(`(from|import|require)[\\s(]*['"]${RegExp.escape(name)}['"/]`);
    return this.files
      .entries()
      .some(
        ([path, bytes]) => SCRIPT.test(path) && quoted.test(decodeSource(path, bytes, 'lenient')),
      );
  }

  /** Notes that the lock file has no version of `name` that will do. */
  markStale(name: string): void {
    this.#stale.add(name);
  }

  isStale(name: string): boolean {
    return this.#stale.has(name);
  }

  reportStale(): void {
    if (!this.lock || this.#stale.size === 0) return;
    const { path, manager } = this.lock;
    const names = [...this.#stale]
      .sort()
      .slice(0, MAX_NAMED)
      .map((name) => `"${name}"`);
    const more = this.#stale.size > MAX_NAMED ? ` and ${this.#stale.size - MAX_NAMED} more` : '';
    this.settings.warn(
      path,
      `${path} is out of date for ${names.join(', ')}${more}, so package.json decides there. Run "${manager} install" to update it.`,
    );
  }

  #ownNode(path: string): TreeNode {
    return this.own.getOrInsertComputed(path, () => {
      const manifest = this.manifestAt(path);
      const name = typeof manifest.name === 'string' ? manifest.name : posix.basename(path);
      const version = typeof manifest.version === 'string' ? manifest.version : '0.0.0';
      const implied = path === '' ? Object.fromEntries(this.#implied) : {};
      const edges = new Map([...edgesOf({ dependencies: implied }), ...edgesOf(manifest, true)]);
      const node = new TreeNode({ name, version, path, edges }, this.own.get(''), path);
      node.scope = this.overrides;
      return node;
    });
  }

  #linksOf(node: TreeNode): [from: TreeNode, name: string, target: TreeNode][] {
    return [...node.pkg.edges.values()].flatMap((edge) => {
      const { spec } = this.request(node.pkg, edge);
      const target = spec && this.find(spec);
      return target ? [[node, edge.name, target]] : [];
    });
  }

  #addLocked({ entries }: LockFile): void {
    const nodes = new Map(this.own);
    for (const [key, { pkg, parent }] of entries) {
      const above = nodes.get(parent);
      if (pkg && above && !nodes.has(key)) nodes.set(key, new TreeNode(pkg, above, key));
    }
    for (const [key, { children }] of entries) {
      for (const [name, childKey] of children) {
        const child = nodes.get(childKey);
        if (child) nodes.get(key)?.children.set(name, child);
      }
    }
  }

  #compareWith({ entries }: LockFile): void {
    for (const [path, node] of this.own) {
      for (const edge of node.pkg.edges.values()) {
        const { spec } = this.request(node.pkg, edge);
        const found = node.lookUp(edge.name);
        if (!spec || !('range' in spec)) continue;
        const mayLack = edge.optional || edge.kind === 'peer' || !entries.has(path);
        if (found ? !this.accepts(node.pkg, spec, found.pkg) : !mayLack) this.markStale(edge.name);
      }
      for (const name of entries.get(path)?.declared ?? [])
        if (!node.pkg.edges.has(name)) this.markStale(name);
    }
  }
}
