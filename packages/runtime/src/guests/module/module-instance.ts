import type { InstanceHost } from '../../sandbox/instance-host.ts';
import { attachHooks } from '../../sandbox/wasm/hooks.ts';
import { ADDED_EXPORTS, ownGlobals } from '../../sandbox/wasm/meter.ts';
import { PAGE_BYTES } from '../../sandbox/wasm/module.ts';
import { EXPORTS, type HostFunction } from './imports.ts';

const MiB = 1024 * 1024;
/** Even an empty memory holds gigabytes of address space. */
export const OVERHEAD_BYTES = MiB / 2;

/** Errors that name their hostcall already. One hostcall may run inside another. */
const labelled = new WeakSet<Error>();

/** Given a memory that nothing has run in, returns what puts it back, unless a new one is cheaper. */
export type PrepareReset = (memory: WebAssembly.Memory) => (() => void) | undefined;

/** The request that an instance is working for. */
export interface ModuleHost extends Pick<InstanceHost, 'checkTime' | 'pause'> {
  find(module: string, name: string): HostFunction | undefined;
  grow(pages: number): number;
}

/** An instance of a core module. It serves again if all of its state can be put back. */
export class ModuleInstance {
  readonly exports: WebAssembly.Exports;
  /** What a request calls, in order. */
  readonly entries: (() => Promise<unknown>)[];
  #memory: WebAssembly.Memory;
  #host: ModuleHost | undefined;
  #used = false;
  #start: { resetMemory: () => void; globals: [WebAssembly.Global, number][] } | undefined;

  constructor(module: WebAssembly.Module, prepareReset: PrepareReset) {
    const imports: Record<string, Record<string, unknown>> = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module))
      (imports[from] ??= {})[name] = this.#bind(from, name);
    const { exports } = new WebAssembly.Instance(module, imports);
    this.exports = exports;
    this.#memory = exports[EXPORTS.memory] as WebAssembly.Memory;
    this.entries = [EXPORTS.start, EXPORTS.initialize, EXPORTS.run]
      .filter((name) => name in exports)
      .map((name) => WebAssembly.promising(exports[name]));
    attachHooks(exports, {
      shouldPause: () => this.#current().checkTime(),
      pause: () => this.#current().pause(),
      grow: (pages) => this.#current().grow(pages),
    });

    const resetMemory = ADDED_EXPORTS.reusable in exports && prepareReset(this.#memory);
    if (!resetMemory) return;
    const added = [exports[ADDED_EXPORTS.fuel], exports[ADDED_EXPORTS.pages]];
    const globals = [...ownGlobals(exports), ...(added as WebAssembly.Global[])];
    this.#start = { resetMemory, globals: globals.map((global) => [global, global.value]) };
  }

  get bytes(): number {
    return this.#memory.buffer.byteLength + OVERHEAD_BYTES;
  }

  /** Without what earlier requests have added to its memory. */
  get usedBytes(): number {
    const pages = this.exports[ADDED_EXPORTS.pages] as WebAssembly.Global;
    return pages.value * PAGE_BYTES + OVERHEAD_BYTES;
  }

  get reusable(): boolean {
    return this.#start !== undefined;
  }

  enter(host: ModuleHost): void {
    if (this.#used) {
      if (!this.#start) throw new Error('The instance cannot be reset');
      this.#start.resetMemory();
      for (const [global, value] of this.#start.globals) global.value = value;
    }
    this.#used = true;
    this.#host = host;
  }

  leave(): void {
    this.#host = undefined;
  }

  #current(): ModuleHost {
    if (!this.#host) throw new Error('The instance ran without a request');
    return this.#host;
  }

  /** Every call may suspend, and ends with a look at the clock, since work in the host burns no fuel. */
  #bind(module: string, name: string): WebAssembly.Suspending {
    return new WebAssembly.Suspending(async (...args: unknown[]) => {
      const host = this.#current();
      let result: unknown;
      try {
        result = await host.find(module, name)?.(...args);
      } catch (error) {
        if (error instanceof Error && !labelled.has(error)) {
          labelled.add(error);
          error.message = `${name}: ${error.message}`;
        }
        throw error;
      }
      if (host.checkTime()) await host.pause();
      return result;
    });
  }
}
