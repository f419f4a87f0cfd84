import { GrownInstances } from '../../sandbox/grown-instances.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import type { InstancePool } from '../../sandbox/instance-pool.ts';
import { type ResetPath, linuxOfThisThread } from '../../sandbox/reset/reset-path.ts';
import { HEADROOM_BYTES } from '../../sandbox/task-budget.ts';
import { PAGE_BYTES, SECTION, WasmModule } from '../../sandbox/wasm/module.ts';
import type { Code, Guest, Runner } from '../guest-kind.ts';
import { freshMemory } from './fresh-memory.ts';
import { ModuleInstance, OVERHEAD_BYTES } from './module-instance.ts';

/** A module's bytes and its machine code together, roughly. */
const COMPILED_GROWTH = 4;

export interface ModuleCode extends Code {
  module: WebAssembly.Module;
  dataBytes: number;
}

/** One request to a module. */
export interface ModuleGuest extends Pick<Guest, 'turn'> {
  /** Whether the program has returned, so that none of it is left suspended. */
  finished: boolean;
}

interface Options<Loaded> {
  reusesGrown: boolean;
  createGuest(
    open: () => ModuleInstance,
    code: Loaded,
    env: Record<string, string>,
    host: InstanceHost,
  ): ModuleGuest;
}

export async function loadModule(wasm: Uint8Array): Promise<Omit<ModuleCode, 'kind'>> {
  const sections = new WasmModule(wasm);
  return {
    module: await WebAssembly.compile(wasm),
    dataBytes: sections.read(SECTION.data).bytes.length,
    memoryBytes: sections.initialPages() * PAGE_BYTES,
    keptBytes: wasm.length * COMPILED_GROWTH,
  };
}

/** Gives each request an instance of its module, new or reset. */
export class ModuleRunner<Loaded extends ModuleCode> implements Runner<Loaded> {
  #reset: ResetPath;
  #pool: InstancePool;
  #options: Options<Loaded>;
  #grown = new GrownInstances<ModuleInstance>(({ bytes }) => this.#pool.noteGarbage(bytes));

  constructor(reset: ResetPath, pool: InstancePool, options: Options<Loaded>) {
    this.#reset = reset;
    this.#pool = pool;
    this.#options = options;
  }

  open(host: InstanceHost, code: Loaded, env: Record<string, string>): Guest {
    const { module, dataBytes, memoryBytes } = code;
    const { reusesGrown } = this.#options;
    const linux = this.#reset === 'dirty-pages' ? linuxOfThisThread() : undefined;
    const maxBytes = memoryBytes + OVERHEAD_BYTES + (reusesGrown ? HEADROOM_BYTES : 0);
    let instance: ModuleInstance | undefined;
    // Making one may trap, so it is left to the first turn.
    const open = (): ModuleInstance =>
      (instance =
        this.#grown.lend(module, module) ??
        this.#pool.take<ModuleInstance>(module, maxBytes) ??
        new ModuleInstance(module, freshMemory(module, dataBytes, linux)));
    const guest = this.#options.createGuest(open, code, env, host);
    return {
      turn: (event, data) => guest.turn(event, data),
      close: (clean) => {
        if (!instance) return;
        instance.leave();
        const reusable = clean && guest.finished && instance.reusable;
        if (reusable && instance.bytes <= maxBytes) this.#pool.giveBack(module, instance);
        else if (reusable && reusesGrown && instance.usedBytes > maxBytes)
          this.#grown.keep(instance, module, module);
        else this.#grown.discard(instance);
      },
    };
  }

  forget({ module }: Loaded): void {
    this.#pool.retire(module);
    this.#grown.retire(module);
  }
}
