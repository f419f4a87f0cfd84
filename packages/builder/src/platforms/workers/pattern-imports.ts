// Wrangler bundles every file that import(`./pages/${name}.js`) could mean.
import { posix } from 'node:path';
import { type Expression, type ImportExpression, Visitor, parseSync } from 'oxc-parser';
import type { CodeLoader } from '../../typescript/loaders.ts';

const COMPUTED_IMPORT = /\bimport\s*\(\s*(?!(['"])[^'"\n]*\1\s*[),])/;
const IMPORTABLE = /(?<!\.(d|test|spec))\.([cm]?[jt]sx?|json|txt|html|sql|bin)$/;
const MAX_PATTERNS = 20;
const MAX_MATCHES = 1000;

/** The texts that a path is joined from, with undefined for what is not known. */
function partsOf(node: Expression): (string | undefined)[] {
  if (node.type === 'Literal' && typeof node.value === 'string') return [node.value];
  if (node.type === 'TemplateLiteral')
    return node.quasis.flatMap(({ value, tail }) => [
      value.cooked ?? '',
      ...(tail ? [] : [undefined]),
    ]);
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return [node.left, node.right].flatMap(partsOf);
  return [undefined];
}

/** As the importer would write them. */
function matchesOf(parts: (string | undefined)[], importer: string, paths: string[]): string[] {
  const start = parts[0] ?? '';
  const end = parts.length > 1 ? (parts.at(-1) ?? '') : '';
  if (!/^\.\.?\//.test(start)) return [];
  const written = start.slice(0, start.lastIndexOf('/') + 1);
  const folder = posix.join(importer, '..', written).replace(/^\.\/$/, '');
  return (
    paths
      .filter((path) => path.startsWith(folder) && path !== importer && IMPORTABLE.test(path))
      .map((path) => written + path.slice(folder.length))
      .filter((path) => path.startsWith(start) && path.endsWith(end))
      // Only an unknown part that follows a slash can name a subfolder.
      .filter(
        (path) =>
          start === written || !path.slice(start.length, path.length - end.length).includes('/'),
      )
  );
}

/** No line is added, so errors keep their lines. */
export function withPatternImports(
  code: string,
  lang: CodeLoader,
  importer: string,
  paths: () => string[],
): string {
  if (!COMPUTED_IMPORT.test(code)) return code;
  const imports: ImportExpression[] = [];
  const values = new Map<string, Expression>();
  new Visitor({
    ImportExpression: (node) => void imports.push(node),
    VariableDeclarator({ id, init }) {
      if (id.type === 'Identifier' && init) values.set(id.name, init);
    },
  }).visit(parseSync('source', code, { lang, preserveParens: false }).program);

  const computed = imports.filter(({ source, options }) => source.type !== 'Literal' && !options);
  return computed.slice(0, MAX_PATTERNS).reduceRight((text, { start, source }) => {
    const value = (source.type === 'Identifier' && values.get(source.name)) || source;
    const matches = matchesOf(partsOf(value), importer, paths());
    if (matches.length === 0 || matches.length > MAX_MATCHES) return text;
    const cases = matches
      .map((path) => JSON.stringify(path))
      .map((path) => `case ${path}: return import(${path});`);
    const missing = 'Promise.reject(new Error("Module not found in bundle: " + path))';
    // It begins with a word, as `import` does, so it cannot continue the line before.
    const load = `Object((path) => { switch (path) { ${cases.join(' ')} } return ${missing}; })`;
    return text.slice(0, start) + load + text.slice(start + 'import'.length);
  }, code);
}
