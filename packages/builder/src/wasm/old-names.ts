const RENAMED = new Map([
  ['get_local', 'local.get'],
  ['set_local', 'local.set'],
  ['tee_local', 'local.tee'],
  ['get_global', 'global.get'],
  ['set_global', 'global.set'],
  ['current_memory', 'memory.size'],
  ['grow_memory', 'memory.grow'],
  ['anyfunc', 'funcref'],
]);

/** Such as `i32.wrap/i64`, `f64.convert_u/i32` and `i32.trunc_s:sat/f32`. */
const CONVERSION = /^([if](?:32|64)\.[a-z]+)(_[su])?(?::(sat))?\/([if](?:32|64))$/;

function rename(word: string): string {
  const [, operation, sign = '', saturating, from] = CONVERSION.exec(word) ?? [];
  return operation
    ? `${operation}${saturating ? '_sat' : ''}_${from}${sign}`
    : (RENAMED.get(word) ?? word);
}

/** Rewrites the instruction names of before 2019. None gets longer, so every place stays where it is. */
export function withCurrentNames(text: string): string {
  const tokens = /\(;|;\)|;;|["\n]|\\[^\n]|[^\s"();\\]+/g;
  let inside: '"' | ';;' | undefined;
  let depth = 0;
  return text.replace(tokens, (token) => {
    if (inside) inside = token === '\n' || (token === '"' && inside === '"') ? undefined : inside;
    else if (token === '(;') depth++;
    else if (depth > 0) depth -= Number(token === ';)');
    else if (token === '"' || token === ';;') inside = token;
    else return rename(token).padEnd(token.length);
    return token;
  });
}
