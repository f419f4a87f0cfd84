// The packages of a project, arranged as they would be in node_modules.
import type { Edges } from './edges.ts';
import type { OverrideScope } from './overrides.ts';

/** What is known of a package before it is fetched. */
export interface Candidate {
  /** Its name in the registry. Under an alias, it is installed by another. */
  name: string;
  version: string;
  edges: Edges;
  /** Set if a lock file chose the version. */
  locked?: { integrity?: string };
  /** For a part of the project: its folder or tarball. The project itself has ''. */
  path?: string;
}

/** One installed copy of a package. */
export class TreeNode {
  readonly pkg: Candidate;
  /** The node whose node_modules it is in. */
  parent: TreeNode | undefined;
  /** Its path from the top of the project. */
  readonly location: string;
  /** Its own node_modules, by the name that is imported. */
  readonly children = new Map<string, TreeNode>();
  readonly depth: number;
  /** The overrides that apply to its dependencies. Unset until something is known to need it. */
  scope: OverrideScope | undefined;

  constructor(pkg: Candidate, parent?: TreeNode, location = '') {
    this.location = location;
    this.pkg = pkg;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get isOwn(): boolean {
    return this.pkg.path !== undefined;
  }

  withoutPath(): TreeNode {
    return new TreeNode({ ...this.pkg, path: undefined }, this.parent, this.location);
  }

  /** What Node would find for an import of `name`. */
  lookUp(name: string): TreeNode | undefined {
    return this.children.get(name) ?? this.parent?.lookUp(name);
  }

  /** Itself first, and the project last. */
  ancestry(): TreeNode[] {
    return [this, ...(this.parent?.ancestry() ?? [])];
  }

  /** Itself and all that it depends on, however indirectly. */
  closure(): Set<TreeNode> {
    const nodes = new Set<TreeNode>([this]);
    for (const node of nodes) for (const [, found] of node.dependencies()) nodes.add(found);
    return nodes;
  }

  dependencies(): [string, TreeNode][] {
    // pnpm's lock file gives a package's links, but not what it declares.
    const { edges, locked } = this.pkg;
    return [...(locked && edges.size === 0 ? this.children : edges).keys()].flatMap(
      (name): [string, TreeNode][] => {
        const found = this.lookUp(name);
        return found ? [[name, found]] : [];
      },
    );
  }
}
