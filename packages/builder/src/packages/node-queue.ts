import { byName } from './edges.ts';
import type { TreeNode } from './tree.ts';

/** npm's order: the shallowest first, then by path, and a workspace after the project's own packages. */
function compare(a: TreeNode, b: TreeNode): number {
  const isWorkspace = (node: TreeNode): number => Number(Boolean(node.pkg.path));
  return isWorkspace(a) - isWorkspace(b) || a.depth - b.depth || byName(a.location, b.location);
}

/** The nodes whose dependencies are still to be met, each at most once. */
export class NodeQueue {
  /** The next one is last. */
  #sorted: TreeNode[] = [];
  #members = new Set<TreeNode>();

  get size(): number {
    return this.#sorted.length;
  }

  add(node: TreeNode): void {
    if (this.#members.has(node)) return;
    this.#members.add(node);
    let [low, high] = [0, this.#sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(this.#sorted[middle]!, node) > 0) low = middle + 1;
      else high = middle;
    }
    this.#sorted.splice(low, 0, node);
  }

  take(): TreeNode {
    const node = this.#sorted.pop()!;
    this.#members.delete(node);
    return node;
  }
}
