// One of the project's own files, with each name linked to its declaration.
import type { Diagnostic } from '@cloche/protocol/plain';
import { type Node, parseSync } from 'oxc-parser';
import { placeOf } from '../project/source-text.ts';
import { type FunctionNode, childrenOf, isFunction, walk } from './syntax.ts';

export type Identifier = Extract<Node, { type: 'Identifier' }>;

export interface Variable {
  name: string;
  /** A declarator, a function, a class, an import's specifier or a catch clause. */
  declaration: Node;
  references: Identifier[];
}

interface Scope {
  variables: Map<string, Variable>;
  outer?: Scope;
  /** Where `var` declares. */
  hoisted?: Scope;
}

const BLOCK =
  /^(BlockStatement|For(In|Of)?Statement|SwitchStatement|CatchClause|StaticBlock|TSModuleBlock)$/;
/** TypeScript's nodes that hold code. The others are types. */
const TYPED_CODE =
  /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TS(TypeAssertion|Module|Enum|ParameterProperty|ExportAssignment)/;
const WRAPPER = /^(TS(As|Satisfies|NonNull)Expression|TSTypeAssertion|ChainExpression)$/;
/** Nothing is learnt from further up, and this keeps the work in step with the file's size. */
const MAX_ANCESTORS = 64;

export function unwrap(node: Node): Node {
  let inner = node;
  while (WRAPPER.test(inner.type)) inner = (inner as { expression: Node }).expression;
  return inner;
}

/** The name of a member or a property, if it is written out. */
export function keyOf(node: Node | undefined): string | undefined {
  if (!node || !('computed' in node) || node.computed) return undefined;
  const key = ('property' in node ? node.property : Reflect.get(node, 'key')) as
    { name?: string } | undefined;
  return key?.name;
}

function namesIn(pattern: Node | null | undefined): Identifier[] {
  if (!pattern) return [];
  if (pattern.type === 'Identifier') return [pattern];
  if (pattern.type === 'AssignmentPattern') return namesIn(pattern.left);
  if (pattern.type === 'Property') return namesIn(pattern.value);
  return /Pattern$|^RestElement$|^TSParameterProperty$/.test(pattern.type)
    ? childrenOf(pattern).flatMap(namesIn)
    : [];
}

export class ParsedFile {
  readonly path: string;
  readonly text: string;
  /** Every node that is code, parents first. */
  readonly nodes: Node[] = [];
  readonly topLevel = new Map<string, Variable>();
  /** The uses of names that the file does not declare. */
  readonly globals: Identifier[] = [];
  #parents = new Map<Node, Node>();
  #variables = new Map<Node, Variable>();
  #declared = new Map<Node, Variable>();
  #declaring = new Set<Node>();

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
    const lang = /\.[cm]?ts$/.test(path) ? 'ts' : path.endsWith('.tsx') ? 'tsx' : 'jsx';
    const { program } = parseSync(path, text, { lang, preserveParens: false });
    const uses: [Identifier, Scope][] = [];
    type State = { scope: Scope; parent: Node } | undefined;
    walk<State>(
      program,
      { scope: { variables: this.topLevel }, parent: program },
      (node, state) => {
        const isType = node.type.startsWith('TS') && !TYPED_CODE.test(node.type);
        if (!state || isType || ('declare' in node && node.declare)) return undefined;
        this.nodes.push(node);
        if (node !== program) this.#parents.set(node, state.parent);
        if (node.type === 'Identifier' && this.#isUse(node, state.parent))
          uses.push([node, state.scope]);
        return { scope: this.#enter(node, state.scope), parent: node };
      },
    );
    for (const [use, scope] of uses) this.#link(use, scope);
  }

  variableOf(node: Node): Variable | undefined {
    return this.#variables.get(node);
  }

  declaredBy(declaration: Node): Variable | undefined {
    return this.#declared.get(declaration);
  }

  /** It passes over type assertions. */
  parentOf(node: Node): Node | undefined {
    let parent = this.#parents.get(node);
    while (parent && WRAPPER.test(parent.type)) parent = this.#parents.get(parent);
    return parent;
  }

  /** The innermost first. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (
      let at = this.parentOf(node);
      at && ancestors.length < MAX_ANCESTORS;
      at = this.parentOf(at)
    )
      ancestors.push(at);
    return ancestors;
  }

  functionOf(node: Node): FunctionNode | undefined {
    return this.ancestorsOf(node).find(isFunction);
  }

  textOf({ start, end }: Node): string {
    return this.text.slice(start, end);
  }

  placeOf(node: Node): Omit<Diagnostic, 'message'> {
    return placeOf(this.path, this.text, node.start);
  }

  #isUse(node: Identifier, parent: Node): boolean {
    if (
      this.#declaring.has(node) ||
      /^(Import|Meta|Labeled|Break|Continue|TSEnum)/.test(parent.type)
    )
      return parent.type === 'ImportExpression';
    if (parent.type === 'ExportSpecifier') return parent.local === node;
    if (!('computed' in parent) || parent.computed) return true;
    return Reflect.get(parent, 'object') === node || Reflect.get(parent, 'value') === node;
  }

  #enter(node: Node, outer: Scope): Scope {
    const declare = (scope: Scope, pattern: Node | null | undefined, declaration = node): void => {
      for (const id of namesIn(pattern)) {
        this.#declaring.add(id);
        const variable = { name: id.name, declaration, references: [] };
        scope.variables.set(id.name, variable);
        if (id === pattern) this.#declared.set(declaration, variable);
      }
    };
    const hoisted = outer.hoisted ?? outer;
    if (node.type === 'VariableDeclaration')
      for (const each of node.declarations)
        declare(node.kind === 'var' ? hoisted : outer, each.id, each);
    else if (/^Import\w*Specifier$/.test(node.type))
      declare(outer, Reflect.get(node, 'local') as Node);
    else if (node.type.endsWith('Declaration')) declare(outer, Reflect.get(node, 'id') as Node);

    const isClosure = isFunction(node) || node.type === 'ClassExpression';
    if (!isClosure && !BLOCK.test(node.type)) return outer;
    const scope: Scope = { variables: new Map(), outer, hoisted: isClosure ? undefined : hoisted };
    if (node.type === 'CatchClause') declare(scope, node.param);
    if (node.type === 'FunctionExpression' || node.type === 'ClassExpression')
      declare(scope, node.id);
    if (isFunction(node)) for (const parameter of node.params) declare(scope, parameter, parameter);
    return scope;
  }

  #link(use: Identifier, from: Scope): void {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      const variable = scope.variables.get(use.name);
      if (!variable) continue;
      variable.references.push(use);
      this.#variables.set(use, variable);
      return;
    }
    this.globals.push(use);
  }
}
