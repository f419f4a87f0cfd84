import type { ResetPath } from '../../sandbox/reset/reset-path.ts';
import type { GuestKind } from '../guest-kind.ts';
import { type ModuleCode, ModuleRunner, loadModule } from '../module/runner.ts';
import { TerrariumGuest } from './guest.ts';

const FORMAT = 'module/1';

export interface TerrariumArtifact {
  kind: 'terrarium';
  /** As `prepareModule` leaves it. */
  wasm: Uint8Array;
}

interface TerrariumCode extends ModuleCode {
  kind: 'terrarium';
}

/** A core module that uses Terrarium's hostcalls: C, Rust, AssemblyScript or WAT. */
export const terrarium: GuestKind<TerrariumArtifact, TerrariumCode, ResetPath> = {
  formats: { [FORMAT]: ({ code }) => ({ kind: 'terrarium', wasm: code }) },
  toStored: ({ wasm }) => ({ format: FORMAT, code: wasm, sourceMap: null }),
  share: async (reset) => reset,
  load: async ({ wasm }) => ({ kind: 'terrarium', ...(await loadModule(wasm)) }),
  createRunner: async (reset, pool) =>
    new ModuleRunner(reset, pool, {
      // In a memory that an earlier request has grown, a stray access would no longer trap.
      reusesGrown: false,
      createGuest: (open, _code, env, host) => new TerrariumGuest(open, env, host),
    }),
};
