// Finds where a function or a class ends in esbuild's output, by reading only its own tokens.
import jsTokens from 'js-tokens';

export interface Token {
  value: string;
  at: number;
  /** How many brackets are open around it. */
  depth: number;
}

/** The tokens from `start` on, until a bracket closes that was open there, or one makes no sense. */
function* tokensFrom(code: string, start: number): Generator<Token> {
  let [next, depth] = [start, 0];
  for (const token of jsTokens(code.slice(start))) {
    const { type, value } = token;
    const at = next;
    next += value.length;
    if (type === 'Invalid' || ('closed' in token && !token.closed)) return;
    if (type === 'WhiteSpace' || type === 'LineTerminatorSequence' || type.endsWith('Comment'))
      continue;
    const bracket = type === 'Punctuator' ? value : '';
    if (type === 'TemplateTail' || bracket === ')' || bracket === ']' || bracket === '}') depth--;
    yield { value, at, depth };
    if (depth < 0) return;
    if (type === 'TemplateHead' || bracket === '(' || bracket === '[' || bracket === '{') depth++;
  }
}

/** The tokens of a function or a class, from its keyword up to the brace that opens or closes its body. */
export function definitionAt(code: string, start: number, last: '{' | '}'): Token[] | undefined {
  const tokens: Token[] = [];
  // A class may extend another that is written in place.
  let bodies = 0;
  for (const token of tokensFrom(code, start)) {
    const previous = tokens.at(-1)?.value;
    tokens.push(token);
    if (token.depth !== 0) continue;
    if (/^(class|function)$/.test(token.value) && previous !== '.') bodies++;
    if (token.value === last && --bodies <= 0) return tokens;
  }
  return undefined;
}

const IN_BRACKETS = /\((\(|async\b|function\b|class\b)/y;

/** The end of the value of an assignment. Undefined if it starts with a bracket and is no function. */
export function endOfValue(code: string, start: number): number | undefined {
  let [end, conditions, previous] = [start, 0, ''];
  let undecided = code[start] === '(';
  for (const { value, at, depth } of tokensFrom(code, start)) {
    if (depth <= 0) {
      if (value === '?') conditions++;
      const isEnd =
        depth < 0 || value === ',' || value === ';' || (value === ':' && --conditions < 0);
      if (undecided && previous === ')') {
        IN_BRACKETS.lastIndex = start;
        if (isEnd ? !IN_BRACKETS.test(code) : value !== '=>') return undefined;
        undecided = false;
      }
      if (isEnd) return end;
      previous = value;
    }
    end = at + value.length;
  }
  return undefined;
}
