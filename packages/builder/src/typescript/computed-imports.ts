// esbuild takes import('./pages/' + name) for a file pattern and searches the real disk for it,
// without asking any plugin. Such arguments are disguised first, so they are left to run time.
import { type Argument, type Expression, type Span, Visitor, parseSync } from 'oxc-parser';
import { remembered } from './remember.ts';

const LITERAL_CALL = /\b(?:import|require)\((['"])[^'"\\\n]*\1\)/g;
/** Any other use of either word that could be a call. An escape could spell `require` too. */
const POSSIBLE_CALL = /\bimport\s*[(/.]|\brequire\b|\\u(?:\{0*|00)[67]/;

/** esbuild follows string literals, also in the branches of a condition. */
function computedParts(argument: Argument): Span[] {
  if (argument.type === 'ConditionalExpression')
    return [argument.consequent, argument.alternate].flatMap(computedParts);
  const literal =
    argument.type === 'Literal' ||
    (argument.type === 'TemplateLiteral' && argument.expressions.length === 0);
  return literal || argument.type === 'SpreadElement' ? [] : [argument];
}

/** A plain name or a method is called as it is written. Anything else may fold into `require`. */
function mayBeRequire(callee: Expression): boolean {
  if (callee.type === 'Identifier') return callee.name === 'require';
  if (callee.type !== 'MemberExpression') return callee.type !== 'Super';
  return callee.computed || callee.property.name === 'require';
}

/** `[x][0]` has the value of `x`, so nothing changes for a call that was not an import after all. */
export function disguiseComputedImports(code: string, lang: 'js' | 'jsx' | 'ts' | 'tsx'): string {
  if (!POSSIBLE_CALL.test(code.replace(LITERAL_CALL, ''))) return code;
  return remembered(`computed imports ${lang}`, code, () => disguiseAll(code, lang));
}

function disguiseAll(code: string, lang: 'js' | 'jsx' | 'ts' | 'tsx'): string {
  const insertions: [at: number, text: string][] = [];
  const disguise = (argument: Argument): void => {
    for (const { start, end } of computedParts(argument))
      insertions.push([start, '[('], [end, ')][0]']);
  };
  new Visitor({
    ImportExpression: ({ source }) => disguise(source),
    CallExpression({ callee, arguments: [first, second] }) {
      if (first && !second && mayBeRequire(callee)) disguise(first);
    },
  }).visit(parseSync('source', code, { lang, preserveParens: false }).program);

  let copied = 0;
  const pieces = insertions
    .sort(([a], [b]) => a - b)
    .map(([at, text]) => code.slice(copied, (copied = at)) + text);
  return pieces.join('') + code.slice(copied);
}
