// The two kinds of program, as a run sees them.
import type { TurnEvent } from '@cloche/guest/abi';
import type { Tenant } from '../engine/instance.ts';
import type { Snapshot } from '../engine/snapshot.ts';
import { ModuleGuest } from '../terrarium/module-guest.ts';
import type { InstancePool } from './instance-pool.ts';

/** Even an empty memory holds gigabytes of address space until it is collected. */
const MODULE_GARBAGE_BYTES = 256 * 1024;

export interface Guest {
  turn(event: TurnEvent, data: Uint8Array): Promise<void>;
  /** An event that the last turn has made due. */
  followUp?(): TurnEvent | undefined;
  capture?(): Snapshot;
  /** `whole` says that its last turn returned. */
  leave(whole: boolean): void;
}

export async function openScript(
  tenant: Tenant,
  snapshot: Snapshot | undefined,
  bytes: number,
  pool: InstancePool,
): Promise<Guest> {
  const instance = await pool.take(bytes);
  instance.enter(tenant, snapshot);
  return {
    turn: (event, data) => instance.turn(JSON.stringify(event), data),
    followUp: () => (instance.hasUnhandledRejections ? { type: 'rejections' } : undefined),
    capture: () => instance.capture(),
    leave: (whole) => (whole ? pool.giveBack(instance, bytes) : pool.discard(instance)),
  };
}

export function openModule(
  tenant: Tenant,
  module: WebAssembly.Module,
  env: Record<string, string>,
  pool: InstancePool,
): Guest {
  const guest = new ModuleGuest(module, env, tenant);
  return {
    turn: (event, data) => guest.turn(event, data),
    leave: () => pool.noteGarbage(guest.memoryBytes + MODULE_GARBAGE_BYTES),
  };
}
