// TypeScript's `emitDecoratorMetadata`, which esbuild lacks. NestJS and its like read the types of
// parameters to know what to inject. Each declaration gets them as one more decorator, on its own line.
import {
  type Class,
  type Decorator,
  type Function as FunctionNode,
  type ParseResult,
  type TSType,
  Visitor,
  parseSync,
} from 'oxc-parser';
import type { CodeLoader } from '../../typescript/loaders.ts';

/** Only run time tells a class from an interface or an enum, or finds that it is not there yet. */
const HELPER = `
function __design(types) {
  const named = (find) => {
    if (Array.isArray(find)) return find.map(named);
    let value;
    try { value = find?.(); } catch { return undefined; }
    if (typeof value === 'function' || !find) return value;
    const members = Object.values(value ?? {});
    return members.length === 0 ? Object : members.some((each) => typeof each === 'number') ? Number : String;
  };
  return (target, key) => {
    for (const name in types) Reflect.metadata?.('design:' + name, named(types[name]))(target, key);
  };
}`;

const BUILT_IN: Partial<Record<TSType['type'], string>> = {
  TSStringKeyword: 'String',
  TSTemplateLiteralType: 'String',
  TSNumberKeyword: 'Number',
  TSBooleanKeyword: 'Boolean',
  TSTypePredicate: 'Boolean',
  TSBigIntKeyword: 'BigInt',
  TSSymbolKeyword: 'Symbol',
  TSArrayType: 'Array',
  TSTupleType: 'Array',
  TSFunctionType: 'Function',
  TSConstructorType: 'Function',
};
const NOTHING = /^TS(Void|Undefined|Null|Never)Keyword$/;

interface Typed {
  typeAnnotation?: { typeAnnotation: TSType } | null;
  decorators?: Decorator[];
  parameter?: Typed;
  left?: Typed;
}

class Metadata {
  /** Whole modules are imported, since a name may be that of a type, which is no export. */
  readonly namespaces = new Map<string, string>();
  #code: string;
  #imports: ParseResult['module']['staticImports'];

  constructor(code: string, { module }: ParseResult) {
    this.#code = code;
    this.#imports = module.staticImports;
  }

  ofMember(member: Typed): string {
    return `type: ${this.#finder(member.typeAnnotation?.typeAnnotation)}`;
  }

  ofParameters({ params }: FunctionNode): string {
    const types = (params as Typed[]).map((given) => {
      const { left, typeAnnotation } = given.parameter ?? given;
      return this.#finder((left?.typeAnnotation ?? typeAnnotation)?.typeAnnotation);
    });
    return `paramtypes: [${types.join(', ')}]`;
  }

  ofMethod(method: FunctionNode): string {
    const type = method.returnType?.typeAnnotation;
    const returned = type ? this.#finder(type) : method.async ? '() => Promise' : 'undefined';
    return `type: () => Function, ${this.ofParameters(method)}, returntype: ${returned}`;
  }

  #finder(type: TSType | undefined): string {
    return type && NOTHING.test(type.type) ? 'undefined' : `() => ${this.#value(type)}`;
  }

  #value(type: TSType | undefined): string {
    if (type?.type === 'TSParenthesizedType' || type?.type === 'TSTypeOperator')
      return this.#value(type.typeAnnotation);
    if (type?.type === 'TSLiteralType') {
      const kind = 'value' in type.literal ? typeof type.literal.value : 'number';
      return { string: 'String', boolean: 'Boolean' }[kind as string] ?? 'Number';
    }
    if (type?.type === 'TSUnionType') {
      const parts = type.types.filter((part) => !NOTHING.test(part.type));
      const values = new Set(parts.map((part) => this.#value(part)));
      return values.size === 1 ? [...values].join() : 'Object';
    }
    if (type?.type !== 'TSTypeReference') return (type && BUILT_IN[type.type]) ?? 'Object';
    const written = this.#code.slice(type.typeName.start, type.typeName.end);
    const [name = '', ...members] = written.split(/\s*\.\s*/);
    return members.reduce(
      (holder, key) => `Reflect.get(Object(${holder}), "${key}")`,
      this.#named(name),
    );
  }

  #named(name: string): string {
    for (const { moduleRequest, entries } of this.#imports) {
      const entry = entries.find(({ localName }) => localName.value === name);
      if (!entry) continue;
      if (entry.isType) return 'Object';
      if (entry.importName.name === null) return name;
      const { size } = this.namespaces;
      const namespace = this.namespaces.getOrInsert(moduleRequest.value, `__types${size}`);
      return `Reflect.get(${namespace}, ${JSON.stringify(entry.importName.name)})`;
    }
    return `(typeof ${name} === "undefined" ? Object : ${name})`;
  }
}

function hasDecoratedParameter({ params }: FunctionNode): boolean {
  return (params as Typed[]).some(({ decorators }) => decorators?.length);
}

export function withDecoratorMetadata(code: string, lang: CodeLoader): string {
  if (!lang.startsWith('t') || !/@\w/.test(code)) return code;
  const parsed = parseSync('source', code, { lang });
  const metadata = new Metadata(code, parsed);
  const additions: [at: number, text: string][] = [];
  function add(
    { decorators, start }: { decorators: Decorator[]; start: number },
    types: string,
  ): void {
    additions.push([decorators.at(-1)?.end ?? start, ` @__design({ ${types} }) `]);
  }
  function visit(node: Class): void {
    for (const member of node.body.body) {
      if (member.type === 'PropertyDefinition' && member.decorators.length > 0)
        add(member, metadata.ofMember(member));
      if (member.type !== 'MethodDefinition' || !member.value.body) continue;
      const holder = member.kind === 'constructor' ? node : member;
      const { value } = member;
      if (holder.decorators.length === 0 && !hasDecoratedParameter(value)) continue;
      if (holder === node) add(node, metadata.ofParameters(value));
      else if (member.kind === 'method') add(member, metadata.ofMethod(value));
      else
        add(
          member,
          metadata.ofMember((value.params[0] ?? { typeAnnotation: value.returnType }) as Typed),
        );
    }
  }
  new Visitor({ ClassDeclaration: visit }).visit(parsed.program);
  if (additions.length === 0) return code;
  additions.sort(([a], [b]) => a - b);
  const pieces = additions.map(
    ([at, text], index) => code.slice(additions[index - 1]?.[0], at) + text,
  );
  const imports = [...metadata.namespaces].map(
    ([from, name]) => `\nimport * as ${name} from ${JSON.stringify(from)};`,
  );
  return [...pieces, code.slice(additions.at(-1)![0]), ...imports, HELPER].join('');
}
