import { GrownInstances } from '../../sandbox/grown-instances.ts';
import { HotImages } from '../../sandbox/hot-images.ts';
import type { InstanceHost } from '../../sandbox/instance-host.ts';
import type { InstancePool } from '../../sandbox/instance-pool.ts';
import { unchanged } from '../../sandbox/reset/snapshot.ts';
import { HEADROOM_BYTES } from '../../sandbox/task-budget.ts';
import type { Guest, Runner } from '../guest-kind.ts';
import type { Engine } from './engine.ts';
import { type FirstUse, FirstUseTally } from './first-uses.ts';
import { EngineInstance } from './instance.ts';
import type { JavaScriptCode } from './program.ts';

/** A larger bundle is mostly code that no request runs, and compiling that would only take memory. */
const EAGER_BUNDLE_BYTES = 256 * 1024;

/** Gives each task an instance of the engine, reset to its program's snapshot. */
export class JavaScriptRunner implements Runner<JavaScriptCode> {
  #engine: Engine;
  #pool: InstancePool;
  #hot: HotImages;
  #grown = new GrownInstances<EngineInstance>(({ bytes }) => this.#pool.noteGarbage(bytes));
  #tallies = new WeakMap<JavaScriptCode, FirstUseTally>();

  constructor(engine: Engine, pool: InstancePool) {
    this.#engine = engine;
    this.#pool = pool;
    pool.keepWarm(engine.image);
    this.#hot = new HotImages(engine.image, (image) => {
      pool.retire(image);
      pool.noteGarbage(image.bytes.length);
    });
  }

  async open(host: InstanceHost, code: JavaScriptCode): Promise<Guest> {
    const { snapshot, memoryBytes } = code;
    const hot = snapshot && this.#hot.use(snapshot);
    const image = hot ?? this.#engine.image;
    // A reset may have to write all of a memory, so a much larger one will only do for a
    // program that needs it.
    const maxBytes = memoryBytes + HEADROOM_BYTES;
    const instance =
      (snapshot && this.#grown.lend(snapshot, image)) ??
      this.#pool.take<EngineInstance>(image, maxBytes) ??
      (await EngineInstance.create({ ...this.#engine, image }));
    instance.enter(
      host,
      hot ? { ...snapshot, ...unchanged(memoryBytes) } : (snapshot ?? undefined),
    );
    let isHeld = false;
    return {
      turn: (event, data) =>
        instance.turn(
          JSON.stringify(event),
          data,
          event.type === 'load' && data.length <= EAGER_BUNDLE_BYTES,
        ),
      followUp: () => (instance.hasUnhandledRejections ? { type: 'rejections' } : undefined),
      firstUses: () => this.#tally(code, instance.firstUses),
      warm: (uses) => instance.warm(uses),
      capture: () => instance.capture(),
      measure: () => {
        if (!isHeld && snapshot) {
          isHeld = true;
          this.#hot.countHeld(snapshot, 1);
          instance.trim();
        }
        return instance.privateBytes;
      },
      close: (clean) => {
        if (isHeld && snapshot) this.#hot.countHeld(snapshot, -1);
        instance.leave();
        if (clean && instance.bytes <= maxBytes) this.#pool.giveBack(image, instance);
        else if (clean && snapshot && instance.usedBytes > maxBytes)
          this.#grown.keep(instance, snapshot, image);
        else this.#grown.discard(instance);
      },
    };
  }

  forget({ snapshot }: JavaScriptCode): void {
    if (!snapshot) return;
    this.#hot.retire(snapshot);
    this.#grown.retire(snapshot);
  }

  #tally(code: JavaScriptCode, uses: FirstUse[] | undefined): FirstUse[] | undefined {
    return (
      uses &&
      this.#tallies.getOrInsertComputed(code, () => new FirstUseTally(code.warmth)).add(uses)
    );
  }
}
