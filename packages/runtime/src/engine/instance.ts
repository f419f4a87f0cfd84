import { attachHooks } from '../wasm/hooks.ts';
import { ADDED_EXPORTS } from '../wasm/meter.ts';
import { PAGE_BYTES } from '../wasm/module.ts';
import type { Component, Engine } from './engine.ts';
import { ENGINE_FILES } from './files.ts';
import { type Snapshot, diffMemory, restoreMemory } from './snapshot.ts';
import { bindCoreImports, componentImports } from './wasi.ts';

/** The request that an instance is working for. A method that throws ends the turn. */
export interface Tenant {
  send(json: string, data: Uint8Array): void;
  ask(json: string, data: Uint8Array): [string, Uint8Array];
  print(text: string): void;
  /** Whether its time slice is over. */
  checkTime(): boolean;
  pause(): Promise<void>;
  allowMemory(totalBytes: number): void;
}

/** The bindings call these from JavaScript, and wasm cannot be suspended below a JavaScript frame. */
const CALLED_FROM_JAVASCRIPT = ['cabi_realloc', 'cabi_post_turn'];

/** One copy of the engine. It serves one request at a time, of any program. */
export class Instance {
  #engine: Engine;
  #component!: Component;
  #memory!: WebAssembly.Memory;
  #pages!: WebAssembly.Global;
  #fuel!: WebAssembly.Global;
  #globals: WebAssembly.Global[] = [];
  #initialGlobals: number[] = [];
  #tenant: Tenant | null = null;
  #pausable = true;

  private constructor(engine: Engine) {
    this.#engine = engine;
  }

  static async create(engine: Engine): Promise<Instance> {
    const instance = new Instance(engine);
    const host = {
      send: (json: string, data: Uint8Array): void => instance.#callHost().send(json, data),
      ask: (json: string, data: Uint8Array): unknown => instance.#callHost().ask(json, data),
    };
    instance.#component = await engine.instantiate(
      (name) => engine.modules[name],
      componentImports({ 'cloche:engine/host': host }),
      (module, imports) =>
        module === engine.modules[ENGINE_FILES.core]
          ? instance.#instantiateCore(module, imports)
          : new WebAssembly.Instance(module, imports),
    );
    return instance;
  }

  /** The real memory. Its tenant may see less of it. */
  get memory(): Buffer {
    return Buffer.from(this.#memory.buffer);
  }

  /** Resets everything to a snapshot, or with none, to the engine before any program. */
  enter(tenant: Tenant, snapshot: Snapshot = this.#blank()): void {
    this.#tenant = tenant;
    this.#resize(snapshot.memoryBytes);
    restoreMemory(this.memory, this.#engine.image, snapshot);
    this.#globals.forEach((global, index) => (global.value = snapshot.globals[index] ?? 0));
  }

  leave(): void {
    this.#tenant = null;
  }

  turn(json: string, data: Uint8Array): Promise<void> {
    return this.#component.turn(json, data);
  }

  /** Read from its memory, since a turn spent on asking would cost every request. */
  get hasUnhandledRejections(): boolean {
    const { rejectionsRoot, setSizeOffset } = this.#engine.layout;
    const view = new DataView(this.#memory.buffer);
    return view.getUint32(view.getUint32(rejectionsRoot, true) + setSizeOffset, true) > 0;
  }

  capture(): Snapshot {
    const memoryBytes = this.#pages.value * PAGE_BYTES;
    return {
      memoryBytes,
      globals: this.#globals.map((global) => global.value),
      ...diffMemory(this.memory.subarray(0, memoryBytes), this.#engine.image),
    };
  }

  #blank(): Snapshot {
    const unchanged = { ranges: new Uint32Array(), changes: new Uint8Array() };
    return { memoryBytes: this.#engine.image.length, globals: this.#initialGlobals, ...unchanged };
  }

  #current(): Tenant {
    if (!this.#tenant) throw new Error('The instance ran without a request');
    return this.#tenant;
  }

  /** Work in the host burns no fuel, so the clock is looked at as soon as it is over. */
  #callHost(): Tenant {
    this.#fuel.value = 0;
    return this.#current();
  }

  #resize(bytes: number): void {
    const missing = bytes - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(missing / PAGE_BYTES);
    this.#pages.value = bytes / PAGE_BYTES;
  }

  #grow(pages: number): number {
    const before = this.#pages.value;
    this.#current().allowMemory((before + pages) * PAGE_BYTES);
    this.#resize((before + pages) * PAGE_BYTES);
    return before;
  }

  #withoutPausing(original: (...args: number[]) => unknown): (...args: number[]) => unknown {
    return (...args) => {
      this.#pausable = false;
      try {
        return original(...args);
      } finally {
        this.#pausable = true;
      }
    };
  }

  #instantiateCore(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Instance {
    const bound = bindCoreImports(
      imports,
      () => this.#memory.buffer,
      (text) => this.#current().print(text),
    );
    const exports = { ...new WebAssembly.Instance(module, bound).exports };
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#pages = exports[ADDED_EXPORTS.pages] as WebAssembly.Global;
    this.#fuel = exports[ADDED_EXPORTS.fuel] as WebAssembly.Global;
    this.#globals = Object.keys(exports)
      .filter((name) => name.startsWith(ADDED_EXPORTS.global))
      .map((name) => exports[name] as WebAssembly.Global);
    this.#initialGlobals = this.#globals.map((global) => global.value);
    attachHooks(exports, {
      shouldPause: () => this.#current().checkTime() && this.#pausable,
      pause: () => this.#current().pause(),
      grow: (pages) => this.#grow(pages),
    });
    for (const name of CALLED_FROM_JAVASCRIPT) {
      exports[name] = this.#withoutPausing(exports[name] as (...args: number[]) => unknown);
    }
    return { exports };
  }
}
