// Walks the syntax trees that oxc gives.
import { type Node, visitorKeys } from 'oxc-parser';

export type FunctionNode = Extract<Node, { async: boolean; params: unknown }>;

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  return /^(FunctionDeclaration|(Arrow)?FunctionExpression)$/.test(node?.type ?? '');
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of visitorKeys[node.type] ?? []) {
    const member = Reflect.get(node, key) as Node | (Node | null)[] | null | undefined;
    if (!Array.isArray(member)) {
      if (member) children.push(member);
    } else for (const child of member) if (child) children.push(child);
  }
  return children;
}

/** Visits parents before their children, in source order. `visit` gives the state for the children. */
export function walk<State>(
  root: Node,
  state: State,
  visit: (node: Node, state: State) => State,
): void {
  const pending: [Node, State][] = [[root, state]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = visit(...next);
    for (const child of childrenOf(next[0]).toReversed()) pending.push([child, inner]);
  }
}
