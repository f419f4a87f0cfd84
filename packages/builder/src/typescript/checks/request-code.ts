// Works out which of the project's functions run in requests, as opposed to only at deploy.
import type { Node } from 'oxc-parser';
import { type ParsedFile, type Variable, keyOf, unwrap } from '../parsed-file.ts';
import { type FunctionNode, isFunction } from '../syntax.ts';

const HANDLER_NAME = /^(fetch|scheduled|handler|onRequest\w*|GET|POST|PUT|PATCH|DELETE)$/;
const REGISTERS =
  /^(get|post|put|patch|delete|all|use|on|route|openapi|serve|createServer|addEventListener|cron|query|mutation|tool|registerTool)$/;
const RESOLVERS = /^(Query|Mutation|rootValue|resolvers)$/;
const MAX_NAMESAKES = 8;
const MAX_HANDLERS = 200;
const REQUEST_PARAMETER = /^_?(req|request)\b/;

/** The name that a call is made by: `post` for `app.post(…)`. */
export function calledName(call: Node | undefined): string | undefined {
  if (call?.type !== 'CallExpression') return undefined;
  const callee = unwrap(call.callee);
  return callee.type === 'Identifier' ? callee.name : keyOf(callee);
}

/** As in `const store = require('./store')`. */
export function isRequired(declaration: Node | undefined): boolean {
  const value = declaration?.type === 'VariableDeclarator' ? declaration.init : undefined;
  if (value?.type !== 'CallExpression' || calledName(value) !== 'require') return false;
  const [path] = value.arguments;
  return path?.type === 'Literal' && String(path.value).startsWith('.');
}

function isExport(file: ParsedFile, node: Node): boolean {
  if (node.type !== 'AssignmentExpression') return node.type.startsWith('Export');
  return /^(module\.)?exports\b/.test(file.textOf(node.left));
}

function nameOf(file: ParsedFile, node: Node): string | undefined {
  const parent = file.parentOf(node);
  if (node.type === 'FunctionDeclaration') return node.id?.name;
  return parent?.type === 'VariableDeclarator' ? file.textOf(parent.id) : keyOf(parent);
}

export class RequestCode {
  #files: ParsedFile[];
  #exported = new Map<string, Variable>();
  /** For each function, the functions inside it and those that it names. */
  #leadsTo = new Map<Node, Node[]>();
  #methods = new Map<string, Node[]>();
  #handlers: Node[];
  #inRequests: Set<Node>;
  #reaches = new Map<Node, Set<Node>>();

  constructor(files: ParsedFile[]) {
    this.#files = files;
    for (const file of files) this.#index(file);
    this.#handlers = files.flatMap((file) => this.#link(file));
    this.#inRequests = this.#reachedFrom(this.#handlers);
  }

  has(node: FunctionNode | undefined): boolean {
    return node !== undefined && this.#inRequests.has(node);
  }

  /** What an import of the project's own files stands for. It goes by the name alone. */
  origin(variable: Variable | undefined): Variable | undefined {
    const declaration = variable?.declaration;
    if (variable && (declaration?.type === 'ImportDefaultSpecifier' || isRequired(declaration)))
      return this.#exported.get(variable.name) ?? variable;
    if (declaration?.type !== 'ImportSpecifier') return variable;
    return this.#exported.get((declaration.imported as { name: string }).name);
  }

  /** Whether each handler that leads to one of the readers also leads to the writer. */
  isAlwaysWith(writer: Node, readers: Node[]): boolean {
    const reaches = this.#handlers.slice(0, MAX_HANDLERS).map((handler) => this.reachOf(handler));
    return reaches.every(
      (reached) => reached.has(writer) || !readers.some((reader) => reached.has(reader)),
    );
  }

  /** The function, and all that it may call. */
  reachOf(start: Node): Set<Node> {
    return this.#reaches.getOrInsertComputed(start, () => this.#reachedFrom([start]));
  }

  #reachedFrom(starts: Node[]): Set<Node> {
    const reached = new Set(starts);
    for (const node of reached) for (const next of this.#leadsTo.get(node) ?? []) reached.add(next);
    return reached;
  }

  #index(file: ParsedFile): void {
    for (const variable of file.topLevel.values()) {
      const { declaration, references } = variable;
      const isExported = [declaration, ...references].some((node) =>
        file
          .ancestorsOf(node)
          .slice(0, 3)
          .some((each) => isExport(file, each)),
      );
      if (isExported && !isRequired(declaration) && !declaration.type.startsWith('Import'))
        this.#exported.set(variable.name, variable);
    }
    for (const node of file.nodes) {
      const name = isFunction(node) ? keyOf(file.parentOf(node)) : undefined;
      if (name && name !== 'constructor') this.#methods.getOrInsert(name, []).push(node);
    }
  }

  /** Gives the file's handlers. */
  #link(file: ParsedFile): Node[] {
    const handlers: Node[] = [];
    for (const node of file.nodes) {
      const targets = this.functionsMeantBy(file, node);
      if (targets.length === 0) continue;
      const within = file.functionOf(node);
      if (within) this.#leadsTo.getOrInsert(within, []).push(...targets);
      if (this.#isHandler(file, node)) handlers.push(...targets);
    }
    return handlers;
  }

  functionsMeantBy(file: ParsedFile, node: Node): Node[] {
    if (isFunction(node)) return [node];
    if (node.type === 'MemberExpression') {
      const name = keyOf(node) ?? '';
      const owner = file.variableOf(node.object)?.declaration;
      const isModule = owner?.type.startsWith('Import') === true || isRequired(owner);
      const methods = this.#methods.get(name)?.slice(0, MAX_NAMESAKES) ?? [];
      return isModule ? [...functionsOf(this.#exported.get(name)), ...methods] : methods;
    }
    return functionsOf(this.origin(file.variableOf(node)));
  }

  #isHandler(file: ParsedFile, node: Node): boolean {
    const parent = file.parentOf(node);
    if (parent?.type === 'ExportDefaultDeclaration' && this.#files[0] === file) return true;
    if (
      parent?.type === 'CallExpression' &&
      parent.callee !== node &&
      REGISTERS.test(calledName(parent) ?? '')
    )
      return true;
    if (HANDLER_NAME.test(nameOf(file, node) ?? '') && parent?.type !== 'MemberExpression')
      return true;
    if (!isFunction(node)) return false;
    const owner = parent?.type === 'Property' ? file.parentOf(parent) : undefined;
    if (owner && RESOLVERS.test(nameOf(file, owner) ?? '')) return true;
    return node.params.some((parameter) => REQUEST_PARAMETER.test(file.textOf(parameter)));
  }
}

function functionsOf(variable: Variable | undefined): Node[] {
  const declaration = variable?.declaration;
  const value =
    declaration?.type === 'VariableDeclarator' && declaration.init
      ? unwrap(declaration.init)
      : declaration;
  return isFunction(value) ? [value] : [];
}
