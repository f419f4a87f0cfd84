import { EAGER_PARSE_EXPORT, ENGINE_FILES, WARM_EXPORT } from '../../abi/engine-files.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { MemoryReset } from '../../sandbox/reset/memory-reset.ts';
import type { Snapshot } from '../../sandbox/reset/snapshot.ts';
import { attachHooks } from '../../sandbox/wasm/hooks.ts';
import { ADDED_EXPORTS, ownGlobals } from '../../sandbox/wasm/meter.ts';
import { PAGE_BYTES } from '../../sandbox/wasm/module.ts';
import { CanonicalAbi } from './canonical-abi.ts';
import type { Engine } from './engine.ts';
import { type FirstUse, readNotes, writeNotes } from './first-uses.ts';
import { bindCoreImports, componentImports } from './wasi.ts';

/** One copy of the engine. It serves one request at a time, of any program that has its image. */
export class EngineInstance {
  #engine: Engine;
  #abi = new CanonicalAbi(() => this.memory);
  #memory!: WebAssembly.Memory;
  #reset!: MemoryReset;
  #pages!: WebAssembly.Global;
  #fuel!: WebAssembly.Global;
  #eager!: WebAssembly.Global;
  #warm!: (count: number) => Promise<unknown>;
  #globals: WebAssembly.Global[] = [];
  #initialGlobals: number[] = [];
  #host: InstanceHost | null = null;

  private constructor(engine: Engine) {
    this.#engine = engine;
  }

  static async create(engine: Engine): Promise<EngineInstance> {
    const instance = new EngineInstance(engine);
    await engine.instantiate(
      (name) => engine.modules[name],
      componentImports(),
      (module, imports) =>
        module === engine.modules[ENGINE_FILES.core]
          ? instance.#instantiateCore(module, imports)
          : new WebAssembly.Instance(module, imports),
    );
    return instance;
  }

  /** The real memory. Its program may see less of it. */
  get memory(): Buffer {
    return this.#reset.view;
  }

  get bytes(): number {
    return this.memory.length;
  }

  /** What its program sees, or the last one saw. */
  get usedBytes(): number {
    return this.#pages.value * PAGE_BYTES;
  }

  get privateBytes(): number {
    return this.#reset.privateBytes;
  }

  /** Lets go of the memory that only earlier tasks needed. */
  trim(): void {
    this.#reset.trim();
  }

  /** Resets everything to a snapshot, or with none, to the engine before any program. */
  enter(host: InstanceHost, snapshot: Snapshot = this.#blank()): void {
    this.#host = host;
    this.#resize(snapshot.memoryBytes);
    this.#reset.restore(snapshot);
    this.#globals.forEach((global, index) => (global.value = snapshot.globals[index] ?? 0));
  }

  leave(): void {
    this.#host = null;
  }

  /** With `eager`, what the turn evaluates is compiled whole. */
  turn(json: string, data: Uint8Array, eager = false): Promise<void> {
    this.#eager.value = Number(eager);
    return this.#abi.turn(json, data);
  }

  /** Read from its memory, since a turn spent on asking would cost every request. */
  get hasUnhandledRejections(): boolean {
    const { rejectionsRoot, setSizeOffset } = this.#engine.layout;
    const { memory } = this;
    return memory.readUInt32LE(memory.readUInt32LE(rejectionsRoot) + setSizeOffset) > 0;
  }

  /** What it has had to compile since its reset. */
  get firstUses(): FirstUse[] | undefined {
    const hasAny = this.memory.readUInt32LE(this.#engine.layout.statePage) > 0;
    return hasAny ? readNotes(this.#statePage) : undefined;
  }

  /** Compiles those parts of the program, and runs none. */
  async warm(uses: FirstUse[]): Promise<void> {
    writeNotes(this.#statePage, uses);
    await this.#warm(uses.length);
  }

  /** Empties what the engine keeps only for the task at hand. */
  tidy(): void {
    this.#statePage.fill(0);
  }

  capture(): Snapshot {
    this.tidy();
    return {
      ...this.#reset.capture(this.usedBytes),
      globals: this.#globals.map((global) => global.value),
    };
  }

  get #statePage(): Buffer {
    const { statePage } = this.#engine.layout;
    return this.memory.subarray(statePage, statePage + PAGE_BYTES);
  }

  #blank(): Snapshot {
    return { ...this.#engine.blank, globals: this.#initialGlobals };
  }

  #current(): InstanceHost {
    if (!this.#host) throw new Error('The instance ran without a request');
    return this.#host;
  }

  /** Work in the host burns no fuel, so the clock is looked at as soon as it is over. */
  #callHost(): InstanceHost {
    this.#fuel.value = 0;
    return this.#current();
  }

  #resize(bytes: number): void {
    const missing = bytes - this.memory.length;
    if (missing > 0) this.#memory.grow(missing / PAGE_BYTES);
    this.#pages.value = bytes / PAGE_BYTES;
  }

  #grow(pages: number): number {
    const before = this.#pages.value;
    this.#current().allowMemory((before + pages) * PAGE_BYTES);
    this.#resize((before + pages) * PAGE_BYTES);
    return before;
  }

  #instantiateCore(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Instance {
    const core = new WebAssembly.Instance(
      module,
      bindCoreImports(imports, {
        memory: () => this.memory,
        print: (text) => this.#current().print(text),
        host: this.#abi.imports(() => this.#callHost()),
      }),
    );
    const { exports } = core;
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#reset = new MemoryReset(this.#memory, this.#engine.image);
    this.#pages = exports[ADDED_EXPORTS.pages] as WebAssembly.Global;
    this.#fuel = exports[ADDED_EXPORTS.fuel] as WebAssembly.Global;
    this.#eager = exports[EAGER_PARSE_EXPORT] as WebAssembly.Global;
    this.#warm = WebAssembly.promising(exports[WARM_EXPORT]);
    this.#globals = ownGlobals(exports);
    this.#initialGlobals = this.#globals.map((global) => global.value);
    this.#abi.attach(exports);
    attachHooks(exports, {
      shouldPause: () => this.#current().checkTime() && this.#abi.pausable,
      pause: () => this.#current().pause(),
      grow: (pages) => this.#grow(pages),
    });
    return core;
  }
}
