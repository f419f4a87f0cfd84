// Tells what an expression does to the variable that it starts from.
import type { Node } from 'oxc-parser';
import { type ParsedFile, keyOf, unwrap } from '../parsed-file.ts';

/**
 * - `grow` builds on the old value: `count++`, `list.push(…)`, `total = total + 1`
 * - `put` stores under a key, and `remove` takes out
 * - `assign` replaces the whole value, and `default` does so only if there is none
 */
export type Kind = 'read' | 'grow' | 'put' | 'remove' | 'assign' | 'default';

export interface Access {
  file: ParsedFile;
  kind: Kind;
  node: Node;
  value?: Node;
}

const METHODS: Record<string, Kind> = {
  push: 'grow',
  unshift: 'grow',
  add: 'put',
  set: 'put',
  splice: 'remove',
  pop: 'remove',
  shift: 'remove',
  delete: 'remove',
  clear: 'assign',
};
/** These give a part of the collection, so a change to the result changes the collection. */
const LOOK_UP = /^(get|find|findLast|at)$/;

/** As in `count + 1` or `{ count: old.count + 1 }`. */
function isStep(value: Node | undefined): boolean {
  if (value?.type === 'ObjectExpression')
    return value.properties.some((each) => each.type === 'Property' && isStep(each.value));
  return (
    value?.type === 'BinaryExpression' &&
    value.operator === '+' &&
    value.right.type === 'Literal' &&
    value.right.value === 1
  );
}

function mentions(text: string, name: string): boolean {
  return text
    .split(/[^\w$.#]+|\.\.\./)
    .some((word) => word === name || word.startsWith(`${name}.`));
}

function kindOfAssignment(
  file: ParsedFile,
  operator: string,
  target: Node,
  start: Node,
  value: Node,
): Kind {
  if (/^(\?\?|\|\|)=$/.test(operator)) return 'default';
  const [name, text] = [file.textOf(start), file.textOf(value)];
  const orElse = unwrap(value);
  if (orElse.type === 'LogicalExpression' && file.textOf(orElse.left) === file.textOf(target))
    return 'default';
  const buildsOnItself =
    target === start ? mentions(text, name) : text.includes(file.textOf(target));
  if (
    operator !== '=' ||
    (buildsOnItself && !/^new |=>/.test(text.replace(/\.(filter|map)\([^]*/, '')))
  )
    return 'grow';
  if (target.type === 'MemberExpression' && target.computed) return isStep(value) ? 'grow' : 'put';
  return 'assign';
}

/** `hasMaps` says whether `set`, `add` and `delete` are those of a Map or a Set. */
export function accessesFrom(file: ParsedFile, start: Node, hasMaps: boolean, depth = 0): Access[] {
  let node = start;
  for (const parent of file.ancestorsOf(start)) {
    if (parent.type === 'MemberExpression' && unwrap(parent.object) === node) {
      node = parent;
      continue;
    }
    const found = (kind: Kind, value?: Node): Access[] => [{ file, kind, node: parent, value }];
    if (parent.type === 'CallExpression' && unwrap(parent.callee) === node) {
      const method = keyOf(node) ?? '';
      if (LOOK_UP.test(method)) {
        node = parent;
        continue;
      }
      const kind = Object.hasOwn(METHODS, method) ? METHODS[method] : undefined;
      if (!kind || (!hasMaps && /^(add|set|delete|clear)$/.test(method))) break;
      const value = parent.arguments[1];
      return found(kind === 'put' && isStep(value) ? 'grow' : kind, value);
    }
    if (parent.type === 'UpdateExpression') return found('grow');
    if (parent.type === 'UnaryExpression' && parent.operator === 'delete') return found('remove');
    if (parent.type === 'AssignmentExpression' && unwrap(parent.left) === node)
      return found(
        kindOfAssignment(file, parent.operator, node, start, parent.right),
        parent.right,
      );
    if (
      parent.type === 'CallExpression' &&
      file.textOf(parent.callee) === 'Object.assign' &&
      parent.arguments[0] === node
    )
      return found('assign', parent.arguments[1]);
    if (parent.type === 'LogicalExpression') {
      node = parent;
      continue;
    }
    if (parent.type === 'VariableDeclarator' && depth === 0 && node !== start)
      return [{ file, kind: 'read', node }, ...throughAlias(file, parent, hasMaps)];
    break;
  }
  return [{ file, kind: 'read', node }];
}

/** As in `const entry = visits.get(address); entry.count++`. */
function throughAlias(file: ParsedFile, declarator: Node, hasMaps: boolean): Access[] {
  const alias = file.declaredBy(declarator);
  return (alias?.references ?? [])
    .filter((use) => file.parentOf(use)?.type === 'MemberExpression')
    .flatMap((use) => accessesFrom(file, use, hasMaps, 1))
    .filter(({ kind }) => kind !== 'read' && kind !== 'default')
    .map((access) => (access.kind === 'assign' ? { ...access, kind: 'put' } : access));
}
