// The two kinds of program, as a run sees them.
import type { TurnEvent } from '../abi/messages.ts';
import type { Engine } from '../guests/javascript/engine.ts';
import { Instance, type Tenant } from '../guests/javascript/instance.ts';
import { ModuleGuest } from '../guests/terrarium/module-guest.ts';
import { ModuleInstance } from '../guests/terrarium/module-instance.ts';
import { GrownInstances } from '../sandbox/grown-instances.ts';
import { HotImages } from '../sandbox/hot-images.ts';
import { InstancePool } from '../sandbox/instance-pool.ts';
import { type Snapshot, unchanged } from '../sandbox/reset/snapshot.ts';
import { HEADROOM_BYTES, type LoadedProgram } from './messages.ts';

/** A larger bundle is mostly code that no request runs, and compiling that would only take memory. */
const EAGER_BUNDLE_BYTES = 256 * 1024;

export interface Guest {
  turn(event: TurnEvent, data: Uint8Array): Promise<void>;
  /** An event that the last turn has made due. */
  followUp?(): TurnEvent | undefined;
  capture?(): Snapshot;
  /** `whole` says that its last turn returned. */
  leave(whole: boolean): void;
}

/** Gives each run of a worker an instance in fresh state. */
export class Guests {
  #engine: Engine;
  #pool: InstancePool;
  #hot: HotImages;
  #grown = new GrownInstances<Instance>(({ bytes }) => this.#pool.noteGarbage(bytes));

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#pool = new InstancePool(engine.image);
    this.#hot = new HotImages(engine.image, (image) => {
      this.#pool.retire(image);
      this.#pool.noteGarbage(image.bytes.length);
    });
  }

  get idleInstances(): number {
    return this.#pool.size;
  }

  get blankBytes(): number {
    return this.#engine.image.bytes.length;
  }

  /** With no snapshot, the engine before any program. */
  async openScript(tenant: Tenant, snapshot?: Snapshot): Promise<Guest> {
    const hot = snapshot && this.#hot.use(snapshot);
    const image = hot ?? this.#engine.image;
    // A reset may have to write all of a memory, so a much larger one will only do for a
    // program that needs it.
    const maxBytes = (snapshot?.memoryBytes ?? this.blankBytes) + HEADROOM_BYTES;
    const instance =
      (snapshot && this.#grown.lend(snapshot, image)) ??
      this.#pool.take<Instance>(image, maxBytes) ??
      (await Instance.create({ ...this.#engine, image }));
    instance.enter(tenant, hot ? { ...snapshot, ...unchanged(snapshot.memoryBytes) } : snapshot);
    return {
      turn: (event, data) =>
        instance.turn(
          JSON.stringify(event),
          data,
          event.type === 'load' && data.length <= EAGER_BUNDLE_BYTES,
        ),
      followUp: () => (instance.hasUnhandledRejections ? { type: 'rejections' } : undefined),
      capture: () => instance.capture(),
      leave: (whole) => {
        instance.leave();
        if (whole && instance.bytes <= maxBytes) this.#pool.giveBack(image, instance);
        else if (whole && snapshot && instance.usedBytes > maxBytes)
          this.#grown.keep(instance, snapshot, image);
        else this.#grown.discard(instance);
      },
    };
  }

  openModule(tenant: Tenant, module: WebAssembly.Module, env: Record<string, string>): Guest {
    let instance: ModuleInstance | undefined;
    // Making one may trap, so it is left to the first turn.
    const open = (): ModuleInstance =>
      (instance =
        this.#pool.take<ModuleInstance>(module, ModuleInstance.MAX_KEPT_BYTES) ??
        new ModuleInstance(module, this.#engine.image.linux));
    const guest = new ModuleGuest(open, env, tenant);
    return {
      turn: (event, data) => guest.turn(event, data),
      leave: (whole) => {
        instance?.leave();
        if (whole && guest.finished && instance?.reusable) this.#pool.giveBack(module, instance);
        else this.#pool.noteGarbage(instance?.bytes ?? 0);
      },
    };
  }

  forget({ snapshot, module, keptBytes = 0 }: Partial<LoadedProgram>): void {
    if (snapshot) {
      this.#hot.retire(snapshot);
      this.#grown.retire(snapshot);
    }
    if (module) this.#pool.retire(module);
    this.#pool.noteGarbage(keptBytes);
  }
}
