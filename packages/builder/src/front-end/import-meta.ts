// Turns Vite's ways of naming files into plain imports: `import.meta.glob`, `new URL(…, import.meta.url)`
// and `import()` of a template. Lines stay where they are, and new imports go at the end.
import { posix } from 'node:path';
import { buildFailed, matchesGlob } from '@cloche/protocol/plain';
import { type Node, parseSync } from 'oxc-parser';
import { placeOf } from '../project/source-text.ts';
import type { CodeLoader } from '../typescript/loaders.ts';
import { keyOf } from '../typescript/parsed-file.ts';
import { walk } from '../typescript/syntax.ts';
import { NEEDS_COMPILING } from './file-kinds.ts';
import { calleeName, propertiesOf, textOf } from './static-value.ts';

const MENTION = /\bimport\.meta\.(glob|url)\b|\bimport\(\s*`\.\.?\//;
const MAX_ALTERNATIVES = 256;

/** The files that a module may name: those of its package, or of the project. */
export interface Neighbours {
  /** The module's own. */
  path: string;
  paths(): string[];
  /** Which path a specifier or a pattern means. Undefined for a package's name. */
  locate(specifier: string): string | undefined;
}

function isMeta(node: Node | undefined, name: string): boolean {
  return (
    node?.type === 'MemberExpression' && node.object.type === 'MetaProperty' && keyOf(node) === name
  );
}

/** `*.{a,b}` is `*.a` and `*.b`. */
function alternatives(pattern: string): string[] {
  const all = [pattern];
  for (let at = 0; at < all.length && all.length < MAX_ALTERNATIVES;) {
    const found = /\{([^{}]*)\}|@?\(([^()]*\|[^()]*)\)/.exec(all[at]!);
    const choices = found?.[1]?.split(',') ?? found?.[2]?.split('|');
    if (!found || !choices) at++;
    else all.splice(at, 1, ...choices.map((each) => all[at]!.replace(found[0], () => each)));
  }
  return all;
}

class Rewriter {
  #code: string;
  #near: Neighbours;
  #imports: string[] = [];
  #edits: [start: number, end: number, text: string][] = [];

  constructor(code: string, near: Neighbours) {
    this.#code = code;
    this.#near = near;
  }

  /** `parent` is the name of the function or class that the node is given to. */
  visit(node: Node, parent: string | undefined): void {
    if (node.type === 'CallExpression' && isMeta(node.callee, 'glob')) this.#glob(node);
    else if (node.type === 'ImportExpression')
      this.#template(node.source, (path) => this.#lazy(path), node);
    else if (node.type === 'NewExpression' && calleeName(node) === 'URL') {
      const [first, base] = node.arguments;
      if (first && isMeta(base, 'url'))
        this.#url(first, /^((Shared)?Worker|addModule)$/.test(parent ?? ''));
    }
  }

  toString(): string {
    let copied = 0;
    const pieces = this.#edits
      .sort(([a], [b]) => a - b)
      .map(([start, end, text]) => {
        if (start < copied) return '';
        const before = this.#code.slice(copied, start);
        copied = end;
        return before + text + this.#code.slice(start, end).replace(/[^\n]+/g, '');
      });
    return `${pieces.join('')}${this.#code.slice(copied)}\n${this.#imports.join('')}`;
  }

  #specifier(path: string): string {
    const relative = posix.relative(posix.dirname(`/${this.#near.path}`), `/${path}`);
    return relative.startsWith('../') ? relative : `./${relative}`;
  }

  #eager(path: string, query: string, member?: string): string {
    const name = `__cloche_import${this.#imports.length}`;
    const clause =
      member === undefined ? `* as ${name}` : `{ ${JSON.stringify(member)} as ${name} }`;
    this.#imports.push(`import ${clause} from ${JSON.stringify(this.#specifier(path) + query)};`);
    return name;
  }

  #lazy(path: string, query = '', member?: string): string {
    const pick = member === undefined ? '' : `.then((all) => all[${JSON.stringify(member)}])`;
    return `() => import(${JSON.stringify(this.#specifier(path) + query)})${pick}`;
  }

  #matching(patterns: string[]): string[] {
    const expand = (list: string[]): string[] =>
      list
        .flatMap(alternatives)
        .flatMap((each) => (each.startsWith('**') ? each : (this.#near.locate(each) ?? [])));
    const wanted = expand(patterns.filter((each) => !each.startsWith('!')));
    const unwanted = expand(
      patterns.filter((each) => each.startsWith('!')).map((each) => each.slice(1)),
    );
    const fits = (path: string, list: string[]): boolean =>
      list.some((each) => matchesGlob(path, each));
    return this.#near
      .paths()
      .filter((path) => path !== this.#near.path && fits(path, wanted) && !fits(path, unwanted))
      .sort();
  }

  #glob(call: Extract<Node, { type: 'CallExpression' }>): void {
    const refuse = (node: Node, message: string): never => {
      throw buildFailed([{ ...placeOf(this.#near.path, this.#code, node.start), message }]);
    };
    const written = (node: Node | null | undefined): string =>
      textOf(node) ??
      refuse(node ?? call, 'import.meta.glob takes only strings that are written out');
    const [first, second] = call.arguments;
    const patterns = (first?.type === 'ArrayExpression' ? first.elements : [first]).map(written);
    const options = propertiesOf(second);
    for (const [name, node] of options)
      if (!/^(eager|import|query|as)$/.test(name))
        refuse(
          node,
          `Cloche's import.meta.glob has no "${name}". It takes eager, import and query.`,
        );
    const option = (name: string): string | undefined =>
      options.has(name) ? written(options.get(name)) : undefined;
    const query = (option('query') ?? option('as') ?? '').replace(/^(?=[^?])/, '?');
    const member = option('import') ?? (options.has('as') ? 'default' : undefined);
    const eager = options.get('eager');
    const isEager = eager?.type === 'Literal' && eager.value === true;
    const isRelative = patterns.every((each) => /^(!|\.)/.test(each));
    const members = this.#matching(patterns).map((path) => {
      const key = isRelative ? this.#specifier(path) : `/${path}`;
      const value = isEager ? this.#eager(path, query, member) : this.#lazy(path, query, member);
      return `${JSON.stringify(key)}: ${value}`;
    });
    this.#edits.push([call.start, call.end, `Object.assign({ ${members.join(', ')} })`]);
  }

  #url(node: Node, isWorker: boolean): void {
    const urlOf = (path: string): string =>
      this.#eager(path, isWorker || NEEDS_COMPILING.test(path) ? '?worker&url' : '?url', 'default');
    const text = textOf(node);
    if (text === undefined) return this.#template(node, urlOf);
    const [, name = '', fragment = ''] = /^([^?#]*)[^#]*(.*)$/s.exec(text) ?? [];
    const path = this.#near.locate(name) ?? this.#near.locate(`./${name}`);
    const found = [path, path?.replace(/\.js$/, '.ts'), `${path}.ts`, `${path}.js`].find(
      (each) => each !== undefined && this.#near.paths().includes(each),
    );
    if (found)
      this.#edits.push([node.start, node.end, `${urlOf(found)} + ${JSON.stringify(fragment)}`]);
  }

  /** Looks a template's value up among the files that it could name. `call` is the `import()` around it. */
  #template(node: Node, valueOf: (path: string) => string, call?: Node): void {
    if (node.type !== 'TemplateLiteral' || node.expressions.length === 0) return;
    const pattern = node.quasis.map(({ value }) => value.cooked).join('*');
    // A name that could be anything would take in files that no page means.
    if (!/^\.\.?\/(.*\.\w+$|.*\w\/)/.test(pattern)) return;
    const members = this.#matching([pattern.replace(/\*+/g, '*')]).map(
      (path) => `${JSON.stringify(this.#specifier(path))}: ${valueOf(path)}`,
    );
    if (members.length === 0) return;
    const table = `({ ${members.join(', ')} })[name]`;
    const lookUp = call
      ? `(async (name) => (${table} ?? (() => { throw new Error("There is no module " + name); }))())(`
      : `((name) => ${table} ?? name)(`;
    this.#edits.push(
      [(call ?? node).start, node.start, lookUp],
      [node.end, (call ?? node).end, ')'],
    );
  }
}

export function withPlainImports(code: string, lang: CodeLoader, near: Neighbours): string {
  if (!MENTION.test(code)) return code;
  const { program, errors } = parseSync('source', code, { lang, preserveParens: false });
  // The bundler reports them.
  if (errors.length > 0) return code;
  const rewriter = new Rewriter(code, near);
  walk<string | undefined>(program, undefined, (node, parent) => {
    rewriter.visit(node, parent);
    return calleeName(node);
  });
  return rewriter.toString();
}
