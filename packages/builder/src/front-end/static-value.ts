// The value of an expression that is written out, found without running anything.
import { posix } from 'node:path';
import type { Node } from 'oxc-parser';
import { keyOf, unwrap } from '../typescript/parsed-file.ts';

/** Constants may name each other in a circle. */
const MAX_DEPTH = 16;
const MAX_CHARS = 64 * 1024;

export function calleeName(node: Node): string | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  return node.callee.type === 'Identifier' ? node.callee.name : keyOf(node.callee);
}

export function textOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** Those of an object that have a plain name. */
export function propertiesOf(node: Node | null | undefined): Map<string, Node> {
  const properties = node?.type === 'ObjectExpression' ? node.properties : [];
  return new Map(
    properties.flatMap((each): [string, Node][] => {
      const name = each.type === 'Property' && (textOf(each.key) ?? keyOf(each));
      return name ? [[name, each.value]] : [];
    }),
  );
}

/** For a file at the top of a project, whose folder counts as `/`. */
export class StaticValues {
  #constants: Map<string, Node>;
  #known = new Map<Node, unknown>();

  constructor(constants: Map<string, Node>) {
    this.#constants = constants;
  }

  /** The expression behind a constant's name. */
  follow(given: Node): Node {
    let node = unwrap(given);
    for (let depth = 0; depth < MAX_DEPTH && node.type === 'Identifier'; depth++)
      node = unwrap(this.#constants.get(node.name) ?? node);
    return node;
  }

  /** Undefined if only running the file would tell. */
  of(given: Node): unknown {
    if (given.type === 'Identifier' && given.name === '__dirname') return '/';
    const node = this.follow(given);
    if (this.#known.has(node)) return this.#known.get(node);
    this.#known.set(node, undefined);
    const value = this.#evaluate(node);
    if (typeof value === 'string' && value.length > MAX_CHARS) return undefined;
    this.#known.set(node, value);
    return value;
  }

  #evaluate(node: Node): unknown {
    if (node.type === 'Literal')
      return 'regex' in node || 'bigint' in node ? undefined : node.value;
    if (node.type === 'TemplateLiteral') {
      const parts = node.expressions.map((each) => this.of(each));
      if (parts.includes(undefined)) return undefined;
      return String.raw({ raw: node.quasis.map(({ value }) => value.cooked ?? '') }, ...parts);
    }
    if (node.type === 'MemberExpression') {
      if (node.object.type !== 'MetaProperty')
        return keyOf(node) === 'pathname' ? this.of(node.object) : undefined;
      return keyOf(node) === 'dirname' ? '/' : keyOf(node) === 'url' ? '/config' : undefined;
    }
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
    const name = calleeName(node);
    const values = node.arguments.map((each) => this.of(each));
    if (name === 'stringify') return JSON.stringify(values[0]);
    if (!values.every((each) => typeof each === 'string')) return undefined;
    const [first = ''] = values;
    if (name === 'cwd') return '/';
    if (name === 'fileURLToPath') return first;
    if (name === 'dirname') return posix.dirname(first);
    if (name === 'URL') return posix.join('/', first);
    return name === 'resolve' || name === 'join' ? posix.join('/', ...values) : undefined;
  }
}
