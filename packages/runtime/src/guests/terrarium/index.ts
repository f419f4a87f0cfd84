import { type ResetPath, linuxOfThisThread } from '../../sandbox/reset/reset-path.ts';
import { PAGE_BYTES, WasmModule } from '../../sandbox/wasm/module.ts';
import type { Code, GuestKind } from '../guest-kind.ts';
import { TerrariumGuest } from './guest.ts';
import { ModuleInstance } from './module-instance.ts';

const FORMAT = 'module/1';
/** A module's bytes and its machine code together, roughly. */
const COMPILED_GROWTH = 4;

export interface TerrariumArtifact {
  kind: 'terrarium';
  /** As `prepareModule` leaves it. */
  wasm: Uint8Array;
}

interface TerrariumCode extends Code {
  kind: 'terrarium';
  module: WebAssembly.Module;
}

/** A core module that uses Terrarium's hostcalls: C, Rust, AssemblyScript or WAT. */
export const terrarium: GuestKind<TerrariumArtifact, TerrariumCode, ResetPath> = {
  formats: { [FORMAT]: ({ code }) => ({ kind: 'terrarium', wasm: code }) },
  toStored: ({ wasm }) => ({ format: FORMAT, code: wasm, sourceMap: null }),
  share: async (reset) => reset,
  load: async ({ wasm }) => ({
    kind: 'terrarium',
    module: await WebAssembly.compile(wasm),
    memoryBytes: new WasmModule(wasm).initialPages() * PAGE_BYTES,
    keptBytes: wasm.length * COMPILED_GROWTH,
  }),
  createRunner: async (reset, pool) => ({
    open(host, { module }, env) {
      let instance: ModuleInstance | undefined;
      // Making one may trap, so it is left to the first turn.
      const open = (): ModuleInstance =>
        (instance =
          pool.take<ModuleInstance>(module, ModuleInstance.MAX_KEPT_BYTES) ??
          new ModuleInstance(module, reset === 'dirty-pages' ? linuxOfThisThread() : undefined));
      const guest = new TerrariumGuest(open, env, host);
      return {
        turn: (event, data) => guest.turn(event, data),
        close(clean) {
          instance?.leave();
          if (clean && guest.finished && instance?.reusable) pool.giveBack(module, instance);
          else pool.noteGarbage(instance?.bytes ?? 0);
        },
      };
    },
    forget: ({ module }) => pool.retire(module),
  }),
};
