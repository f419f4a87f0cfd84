// The part of the WebAssembly API that the runtime uses. TypeScript has it only in its DOM library.
declare namespace WebAssembly {
  type Exports = Record<string, unknown>;
  type Imports = Record<string, Record<string, unknown>>;

  class Module {
    static imports(module: Module): { module: string; name: string }[];
    constructor(bytes: Uint8Array);
  }
  class Instance {
    constructor(module: Module, imports?: Imports);
    readonly exports: Exports;
  }
  class Memory {
    constructor(pages: { initial: number });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  class Table {
    readonly length: number;
    get(index: number): unknown;
    set(index: number, value: unknown): void;
  }
  class Global {
    value: number;
  }
  class Suspending {
    constructor(callback: (...args: never[]) => unknown);
  }
  function promising(exported: unknown): (...args: number[]) => Promise<unknown>;
  function compile(bytes: Uint8Array): Promise<Module>;
}
