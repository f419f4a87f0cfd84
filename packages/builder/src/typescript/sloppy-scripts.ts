// Finds the scripts and CommonJS files that depend on sloppy mode, which is theirs unless they ask
// for strict mode. All others stay in the bundle's strict mode.
import type { Node } from 'oxc-parser';
import { ParsedFile, keyOf } from './parsed-file.ts';
import { END_OF_SLOPPY } from './sloppy-bundle.ts';

const COMMONJS_NAME = /^(module|exports|require)$/;
const RESERVED = /^(implements|interface|let|package|private|protected|public|static|yield)$/;
const PATTERN = /^(Property|RestElement|(Array|Object|Assignment)Pattern)$/;
const HAS_THIS = /^(Function(Declaration|Expression)|ClassBody|Program)$/;
const NOT_IN_SCRIPT = /^(Import(Declaration|Specifier)|Export|JSX)/;

function isAssigned(file: ParsedFile, node: Node): boolean {
  const parent = file.parentOf(node);
  if (!parent) return false;
  if (/^(AssignmentExpression|For(In|Of)Statement)$/.test(parent.type))
    return Reflect.get(parent, 'left') === node;
  const isRead = Reflect.get(parent, 'right') === node;
  return PATTERN.test(parent.type) && !isRead && isAssigned(file, parent);
}

function isSloppySyntax(file: ParsedFile, node: Node): boolean {
  if (node.type === 'UnaryExpression')
    return node.operator === 'delete' && node.argument.type === 'Identifier';
  if (node.type === 'MemberExpression')
    return keyOf(node) === 'callee' && file.textOf(node.object) === 'arguments';
  if (node.type === 'Identifier')
    return RESERVED.test(node.name) && file.variableOf(node) !== undefined;
  return node.type === 'WithStatement';
}

/** As in `(function () { … })()` or `run()`, where `this` is the global object. */
function isCalledPlainly(file: ParsedFile, owner: Node): boolean {
  const parent = file.parentOf(owner);
  const variable = file.declaredBy(parent?.type === 'VariableDeclarator' ? parent : owner);
  return [owner, ...(variable?.references ?? [])].some((use) => {
    const call = file.parentOf(use);
    return call?.type === 'CallExpression' && call.callee === use;
  });
}

function isScript(file: ParsedFile): boolean {
  return !file.nodes.some((node) => {
    const awaits =
      node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await);
    return awaits ? !file.functionOf(node) : NOT_IN_SCRIPT.test(node.type);
  });
}

/** Marks the code if it needs sloppy mode. In a service worker, `this` is also made the global object. */
export function markSloppy(code: string, isServiceWorker: boolean): string {
  const file = new ParsedFile('script.cjs', code);
  const [program] = file.nodes;
  if (program?.type !== 'Program' || program.body.length === 0 || !isScript(file)) return code;
  const usesOfThis = Map.groupBy(
    file.nodes.filter(({ type }) => type === 'ThisExpression'),
    (node) => file.ancestorsOf(node).find(({ type }) => HAS_THIS.test(type)),
  );
  // A constructor's test for a missing `new` works in either mode.
  const isTest = (node: Node): boolean =>
    Reflect.get(file.parentOf(node)!, 'operator') === 'instanceof';
  const isSloppy =
    !program.body.some((node) => Reflect.get(node, 'directive') === 'use strict') &&
    (file.globals.some((use) => !COMMONJS_NAME.test(use.name) && isAssigned(file, use)) ||
      file.nodes.some((node) => isSloppySyntax(file, node)) ||
      usesOfThis
        .entries()
        .some(([owner, uses]) => owner && !uses.some(isTest) && isCalledPlainly(file, owner)));

  let [text, copied] = ['', 0];
  for (const { start, end } of (isServiceWorker && usesOfThis.get(program)) || []) {
    text += `${code.slice(copied, start)}globalThis`;
    copied = end;
  }
  text += code.slice(copied);
  // Using `this` has the bundler give the file a function of its own.
  return isSloppy ? `${text}\n;${END_OF_SLOPPY}(this);` : text;
}
