import type { InstanceHost } from '../../sandbox/instance-host.ts';
import type { Linux } from '../../sandbox/reset/linux.ts';
import { MemoryReset } from '../../sandbox/reset/memory-reset.ts';
import type { MemorySnapshot } from '../../sandbox/reset/snapshot.ts';
import { attachHooks } from '../../sandbox/wasm/hooks.ts';
import { ADDED_EXPORTS, ownGlobals } from '../../sandbox/wasm/meter.ts';
import { EXPORTS, HOSTCALL_PREFIX, type HostFunction } from './imports.ts';

const MiB = 1024 * 1024;
/** Even an empty memory holds gigabytes of address space. */
const OVERHEAD_BYTES = MiB / 2;
/** Beyond this, a new memory is cheaper than a reset by a whole copy. */
const MAX_REUSED_BYTES = 4 * MiB;
/** Up to this, writing every byte is quicker than asking the kernel which pages need it. */
const SMALL_BYTES = MiB / 4;
const NO_IMAGE = Buffer.alloc(0);

/** The request that an instance is working for. */
export interface ModuleHost extends Pick<InstanceHost, 'checkTime' | 'pause'> {
  /** By its name without the hostcalls' prefix. */
  find(name: string): HostFunction | undefined;
  grow(pages: number): number;
}

/** An instance of a Terrarium module. It serves again if all of its state can be put back. */
export class ModuleInstance {
  static readonly MAX_KEPT_BYTES = MAX_REUSED_BYTES + OVERHEAD_BYTES;
  readonly exports: WebAssembly.Exports;
  /** What a request calls, in order. */
  readonly entries: (() => Promise<unknown>)[];
  #memory: WebAssembly.Memory;
  #host: ModuleHost | undefined;
  #used = false;
  #start:
    | { reset: MemoryReset; memory: MemorySnapshot; globals: [WebAssembly.Global, number][] }
    | undefined;

  constructor(module: WebAssembly.Module, linux?: Linux) {
    const imports: Record<string, Record<string, unknown>> = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module))
      (imports[from] ??= {})[name] = this.#bind(name);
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

    const size = this.#memory.buffer.byteLength;
    if (!(ADDED_EXPORTS.reusable in exports) || size > MAX_REUSED_BYTES) return;
    const reset = new MemoryReset(this.#memory, {
      bytes: NO_IMAGE,
      linux: size > SMALL_BYTES ? linux : undefined,
    });
    const globals = [...ownGlobals(exports), exports[ADDED_EXPORTS.fuel] as WebAssembly.Global];
    this.#start = {
      reset,
      memory: reset.capture(size),
      globals: globals.map((global) => [global, global.value]),
    };
  }

  get bytes(): number {
    return this.#memory.buffer.byteLength + OVERHEAD_BYTES;
  }

  /** A memory cannot shrink, and in a grown one a stray access would no longer trap. */
  get reusable(): boolean {
    return this.#start?.memory.memoryBytes === this.#memory.buffer.byteLength;
  }

  enter(host: ModuleHost): void {
    if (this.#used) {
      if (!this.#start || !this.reusable) throw new Error('The instance cannot be reset');
      this.#start.reset.restore(this.#start.memory);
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
  #bind(imported: string): WebAssembly.Suspending {
    const name = imported.replace(HOSTCALL_PREFIX, '');
    return new WebAssembly.Suspending(async (...args: unknown[]) => {
      const host = this.#current();
      let result: unknown;
      try {
        result = await host.find(name)?.(...args);
      } catch (error) {
        if (error instanceof Error && !error.message.startsWith(HOSTCALL_PREFIX))
          error.message = `${imported}: ${error.message}`;
        throw error;
      }
      if (host.checkTime()) await host.pause();
      return result;
    });
  }
}
