// Finds the data that top-level code makes, and all that the project does with each piece of it.
import type { Node } from 'oxc-parser';
import { type ParsedFile, type Variable, keyOf, unwrap } from '../parsed-file.ts';
import { type Access, accessesFrom } from './accesses.ts';
import { type RequestCode, isRequired } from './request-code.ts';

export interface State {
  name: string;
  accesses: Access[];
}

const MAP = /\bnew (Map|Set)\b/;
const DATA = /^(Literal|TemplateLiteral|(Array|Object|Unary|Binary)Expression)$/;
const DATA_MAKER =
  /^(new (Map|Set|Array)\b|Array\b|Object\.(create|fromEntries)\(|JSON\.parse\(|structuredClone\(|Number\(|undefined$)/;

/** The objects of packages are left alone, since their `set` or `add` could do anything. */
function isData(file: ParsedFile, value: Node | null): boolean {
  return !value || DATA.test(unwrap(value).type) || DATA_MAKER.test(file.textOf(value));
}

/** Such as a JSON file. What another file exports by name is found in that file. */
function isOwnImport(file: ParsedFile, declaration: Node): boolean {
  const statement = file.parentOf(declaration);
  if (statement?.type !== 'ImportDeclaration') return isRequired(declaration);
  return declaration.type === 'ImportDefaultSpecifier' && statement.source.value.startsWith('.');
}

export function findState(files: ParsedFile[], code: RequestCode): State[] {
  const states = new Map<Variable | string, State & { hasMaps: boolean }>();
  /** Classes and object literals, by the variable that holds their one instance. */
  const owners = new Map<Node, string>();
  const instantiated = new Map<Variable | undefined, number>();
  for (const file of files) {
    for (const node of file.nodes) {
      if (node.type !== 'NewExpression') continue;
      const type = code.origin(file.variableOf(node.callee));
      instantiated.set(type, (instantiated.get(type) ?? 0) + 1);
    }
  }
  for (const file of files) {
    for (const variable of file.topLevel.values()) {
      const { name, declaration } = variable;
      if (isOwnImport(file, declaration))
        states.set(variable, { name, accesses: [], hasMaps: false });
      if (declaration.type !== 'VariableDeclarator' && declaration.type !== 'ClassDeclaration')
        continue;
      const value =
        declaration.type === 'VariableDeclarator'
          ? declaration.init && unwrap(declaration.init)
          : null;
      const type =
        value?.type === 'NewExpression' ? code.origin(file.variableOf(value.callee)) : undefined;
      if (type && instantiated.get(type) === 1) owners.set(type.declaration, name);
      else if (value?.type === 'ObjectExpression') owners.set(value, name);
      const isReplaced = variable.references.some((use) =>
        /^(Update|Assignment)/.test(file.parentOf(use)?.type ?? ''),
      );
      if (isData(file, value) || isReplaced)
        states.set(variable, { name, accesses: [], hasMaps: MAP.test(file.textOf(declaration)) });
    }
  }

  for (const file of files) {
    for (const node of file.nodes) {
      const variable = code.origin(file.variableOf(node));
      const state = variable && states.get(variable);
      if (state) state.accesses.push(...accessesFrom(file, node, state.hasMaps));
      const member = node.type === 'MemberExpression' && memberState(file, node, owners);
      if (!member) continue;
      const { accesses, hasMaps } = states.getOrInsert(member.name, { ...member, accesses: [] });
      accesses.push(...accessesFrom(file, node, hasMaps));
    }
  }
  return [...states.values()];
}

/** `globalThis.name`, or `this.name` in an object that top-level code has made. */
function memberState(
  file: ParsedFile,
  node: Extract<Node, { type: 'MemberExpression' }>,
  owners: Map<Node, string>,
): { name: string; hasMaps: boolean } | undefined {
  const [object, key] = [unwrap(node.object), keyOf(node)];
  if (!key) return undefined;
  const hasMaps = (): boolean =>
    new RegExp(String.raw`${RegExp.escape(key)}\b[^;\n]*${MAP.source}`).test(file.text);
  if (object.type === 'Identifier' && /^global(This)?$/.test(object.name))
    return { name: `globalThis.${key}`, hasMaps: hasMaps() };
  if (object.type !== 'ThisExpression') return undefined;
  const method = file
    .ancestorsOf(node)
    .find(({ type }) => type === 'FunctionExpression' || type === 'PropertyDefinition');
  const owner =
    method &&
    file.ancestorsOf(method).find(({ type }) => /^(ClassDeclaration|ObjectExpression)$/.test(type));
  if (!owner) return undefined;
  const name =
    file.parentOf(owner)?.type === 'ExportDefaultDeclaration' && owner.type === 'ObjectExpression'
      ? 'this'
      : owners.get(owner);
  return name === undefined ? undefined : { name: `${name}.${key}`, hasMaps: hasMaps() };
}
