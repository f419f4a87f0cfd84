// Gives each file what Node gives it: its own path, whether it is the main one, and a `require`.
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Argument, type Expression, type Span, Visitor, parseSync } from 'oxc-parser';
import type { CodeLoader } from '../../typescript/loaders.ts';
import { remembered } from '../../typescript/remember.ts';

const LITERAL_CALL = /\b(?:import|require)\((['"])[^'"\\\n]*\1\)/g;
const MENTION =
  /__dirname|__filename|import\.meta|module\.(parent|filename)|\brequire\s*[.(]|createRequire|\bimport\s*\(/;

export interface FileScope {
  /** From the root, which is `/`. */
  path: string;
  isEntry: boolean;
  /** The variable that has `requireFrom` and `importFrom`, in a Node server. */
  loader?: string;
}

function isLiteral(node: Argument): boolean {
  if (node.type === 'ConditionalExpression')
    return isLiteral(node.consequent) && isLiteral(node.alternate);
  return (
    node.type === 'Literal' || (node.type === 'TemplateLiteral' && node.expressions.length === 0)
  );
}

function isName(node: Expression, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

/** No line is added or removed, so errors keep their lines. */
export function withFileScope(code: string, lang: CodeLoader, scope: FileScope): string {
  if (!MENTION.test(code.replace(LITERAL_CALL, '')) && !code.includes('amdefine')) return code;
  return remembered(`file scope ${lang} ${JSON.stringify(scope)}`, code, () =>
    addFileScope(code, lang, scope),
  );
}

function addFileScope(code: string, lang: CodeLoader, scope: FileScope): string {
  const { path: filename, isEntry, loader } = scope;
  const [dirname, file] = [posix.dirname(filename), JSON.stringify(filename)];
  const url = pathToFileURL(filename, { windows: false }).href;
  const values = new Map([
    ['__dirname', JSON.stringify(dirname)],
    ['__filename', file],
  ]);
  for (const name of values.keys())
    if (new RegExp(`\\b${name}\\s*=[^=]|\\b(let|var) ${name}\\b`).test(code)) values.delete(name);
  const members = new Map([
    ['require.main', isEntry ? `Object.assign(module, { filename: ${file} })` : `${loader}.main`],
    ['require.resolve', `${loader}.requireFrom(${file}).resolve`],
    ['require.cache', `${loader}.requireFrom(${file}).cache`],
    ['require.extensions', `${loader}.requireFrom(${file}).extensions`],
    ['module.parent', isEntry ? 'module.parent' : `${loader}.main`],
    ['module.filename', file],
  ]);

  const edits = new Map<number, [end: number, text: string]>();
  /** The first edit at a place wins, and a node is visited before what is in it. */
  const replace = ({ start, end }: Span, text = code.slice(start, end)): void =>
    void edits.getOrInsert(start, [end, text]);
  const keep = (...nodes: (Span & { type: string })[]): void => {
    for (const node of nodes) if (/^(Identifier|MemberExpression)$/.test(node.type)) replace(node);
  };
  const keepNames = (...nodes: (Span & { type: string })[]): void =>
    keep(...nodes.filter(({ type }) => type === 'Identifier'));
  const isBound = /\bfunction\b[^(]{0,80}\([^()]{0,200}\brequire\b|\bfunction require\b/.test(code);
  new Visitor({
    Identifier(node) {
      if (values.has(node.name)) replace(node, values.get(node.name));
    },
    MetaProperty(node) {
      const meta = { url, dirname, filename, main: isEntry, env: {} };
      if (node.meta.name === 'import') replace(node, `Object(${JSON.stringify(meta)})`);
    },
    Property({ key, shorthand, computed, value }) {
      const known = shorthand && key.type === 'Identifier' && values.get(key.name);
      if (known) replace(value, `${code.slice(key.start, key.end)}: ${known}`);
      else if (!computed) keepNames(key);
    },
    ObjectPattern: ({ properties }) =>
      keepNames(...properties.map((each) => (each.type === 'Property' ? each.value : each))),
    ImportSpecifier: ({ imported, local }) =>
      void [imported, local].map((name) => values.delete(code.slice(name.start, name.end))),
    FunctionExpression: ({ params }) => keepNames(...params),
    FunctionDeclaration: ({ params }) => keepNames(...params),
    ArrowFunctionExpression: ({ params }) => keepNames(...params),
    AssignmentExpression({ left }) {
      if (members.has(code.slice(left.start, left.end))) keep(left);
    },
    MemberExpression(node) {
      if (node.computed) return;
      keepNames(node.property);
      const member =
        node.object.type === 'Identifier' &&
        members.get(`${node.object.name}.${node.property.name}`);
      if (member && loader && !isBound) replace(node, member);
    },
    VariableDeclarator({ id, init }) {
      // Without this variable in the way, the bundler follows the calls of `require`.
      const made =
        init?.type === 'CallExpression' && code.slice(init.callee.start, init.callee.end);
      if (
        id.type === 'Identifier' &&
        id.name === 'require' &&
        made &&
        made.endsWith('createRequire')
      )
        replace(id, '_require');
    },
    CallExpression({ callee, arguments: [first] }) {
      // The same for the factory of an AMD module, which is given Node's `require` under that name.
      const given =
        isName(callee, 'define') && first?.type === 'FunctionExpression' && first.params[0];
      if (
        given &&
        given.type === 'Identifier' &&
        given.name === 'require' &&
        code.includes('amdefine')
      )
        replace(given, '_require');
      if (loader && !isBound && first && isName(callee, 'require') && !isLiteral(first))
        replace(callee, `${loader}.requireFrom(${file})`);
    },
    ImportExpression({ start, source }) {
      if (loader && !isLiteral(source))
        replace({ start, end: start + 'import'.length }, `${loader}.importFrom(${file})`);
    },
  }).visit(parseSync('source', code, { lang, preserveParens: false }).program);

  let [result, copied] = ['', 0];
  for (const [start, [end, text]] of [...edits].sort(([a], [b]) => a - b)) {
    if (start < copied) continue;
    const old = code.slice(start, end);
    result += code.slice(copied, start) + text + (text === old ? '' : old.replace(/[^\n]/g, ''));
    copied = end;
  }
  return result + code.slice(copied);
}
