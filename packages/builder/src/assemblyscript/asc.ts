// The compiler, typed here because its own declarations redefine globals such as console.

export interface Range {
  start: number;
  source: { normalizedPath: string };
  /** The source's text. */
  toString(): string;
}

export interface Report {
  category: number;
  message: string;
  range: Range | null;
}

interface Host {
  readFile(name: string): string | null;
  listFiles(): string[];
  writeFile(name: string, content: Uint8Array | string): void;
  reportDiagnostic(report: Report): void;
}

export interface Type {
  size: number;
  isSignedIntegerValue: boolean;
  isInternalReference: boolean;
  nonNullableType: Type;
}

export interface Node {
  range: Range;
}

export interface Binary extends Node {
  operator: number;
  left: Node;
  right: Node;
}

/** Code that has been compiled, as a pointer into Binaryen's memory. */
type Code = number;
type Shift = (this: Compiler, left: Code, right: Code, type: Type) => Code;

/** The parts that Cloche uses or replaces. */
export interface Compiler {
  currentType: Type;
  currentFlow: unknown;
  program: { stringInstance: { type: Type } };
  resolver: {
    resolveExpression(node: Node, flow: unknown, context: Type, reportMode: number): Type | null;
  };
  compileExpression(node: Node, context: Type): Code;
  ensureSmallIntegerWrap(code: Code, type: Type): Code;
  makeEq(left: Code, right: Code, type: Type, node: Node): Code;
  makeNe(left: Code, right: Code, type: Type, node: Node): Code;
  makeShl: Shift;
  makeShr: Shift;
  makeShru: Shift;
  compileBinaryExpression: (this: Compiler, node: Binary, context: Type, flags: number) => Code;
  convertExpression: (
    this: Compiler,
    code: Code,
    from: Type,
    to: Type,
    explicit: boolean,
    node: Node,
  ) => Code;
  emitDiagnostic: (this: Compiler, code: number, ...rest: unknown[]) => void;
}

const asc = (await import(import.meta.resolve('assemblyscript/asc'))) as {
  main(args: string[], host: Host): Promise<{ error: Error | null }>;
  libraryFiles: Record<string, string>;
};

export const internals = (await import(import.meta.resolve('assemblyscript'))) as {
  Compiler: { prototype: Compiler };
  Type: Record<'i32' | 'u32' | 'bool' | 'auto', Type>;
  Token: Record<'Equals_Equals_Equals' | 'Exclamation_Equals_Equals', number>;
  ReportMode: { Swallow: number };
};

/** The standard library's sources, by name. */
export const library = asc.libraryFiles;

/** asc has no option for these, so they are put in place for one run. A process has one at a time. */
export interface Dialect {
  library: Record<string, string>;
  methods: Partial<Compiler>;
}

function replace(target: object, members: object): Disposable {
  const before = Object.keys(members).map(
    (name) => [name, Object.getOwnPropertyDescriptor(target, name)] as const,
  );
  Object.assign(target, members);
  return {
    [Symbol.dispose]() {
      for (const [name, member] of before) {
        if (member) Object.defineProperty(target, name, member);
        else Reflect.deleteProperty(target, name);
      }
    },
  };
}

/** asc exits when it runs out of stack or memory. An abort tells the server that this was why. */
export async function runAsc(
  args: string[],
  host: Host,
  dialect: Dialect,
): Promise<{ error: Error | null }> {
  using undo = new DisposableStack();
  undo.use(replace(library, dialect.library));
  undo.use(replace(internals.Compiler.prototype, dialect.methods));
  const abort = (): never => process.abort();
  process.once('exit', abort);
  undo.defer(() => process.off('exit', abort));
  return await asc.main(args, host);
}
