import { KIND, name } from './encode.ts';
import { ADDED_EXPORTS, HOOKS, HOOK_TYPES } from './meter.ts';
import { SECTION, WasmModule } from './module.ts';

/** What a metered module calls. Any of them may throw, which ends the module's task. */
export interface MeterHooks {
  shouldPause(): boolean;
  /** The module waits until the promise settles. */
  pause(): Promise<void>;
  /** Like `memory.grow`: returns the size before, in pages. */
  grow(pages: number): number;
}

/** A table holds only wasm functions. This module imports each hook and exports it as one. */
function compileAdapter(): WebAssembly.Module {
  const module = new WasmModule();
  for (const hook of HOOKS) {
    const type = module.append(SECTION.type, HOOK_TYPES[hook]);
    const index = module.append(SECTION.import, [
      ...name('host'),
      ...name(hook),
      KIND.function,
      type,
    ]);
    module.append(SECTION.export, [...name(hook), KIND.function, index]);
  }
  return new WebAssembly.Module(module.encode());
}

const adapter = compileAdapter();

export function attachHooks(exports: WebAssembly.Exports, hooks: MeterHooks): void {
  const host = {
    shouldPause: (): boolean => hooks.shouldPause(),
    pause: new WebAssembly.Suspending(() => hooks.pause()),
    grow: (pages: number): number => hooks.grow(pages >>> 0),
  };
  const functions = new WebAssembly.Instance(adapter, { host }).exports;
  const table = exports[ADDED_EXPORTS.hooks] as WebAssembly.Table;
  HOOKS.forEach((hook, slot) => table.set(slot, functions[hook]));
}
