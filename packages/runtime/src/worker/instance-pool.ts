import { collectGarbage } from '../collect-garbage.ts';
import type { Engine } from '../engine/engine.ts';
import { Instance } from '../engine/instance.ts';
import { HEADROOM_BYTES } from './messages.ts';

const IDLE_MS = 10_000;
const ALWAYS_KEPT = 2;
/** A wasm memory is only freed by a collection, so one is forced when this much is waiting for it. */
const MAX_DISCARDED_BYTES = 256 * 1024 * 1024;

/** Instances between uses. Whoever takes one resets it, so they belong to no program. */
export class InstancePool {
  #engine: Engine;
  #idle: { instance: Instance; bytes: number; since: number }[] = [];
  #discardedBytes = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
    setInterval(() => this.#sweep(), IDLE_MS / 2).unref();
  }

  /** An instance whose memory is not much larger than `bytes`, since a reset writes all of it. */
  async take(bytes: number): Promise<Instance> {
    const index = this.#idle.findLastIndex((idle) => idle.bytes <= bytes + HEADROOM_BYTES);
    // When none fits, one makes room for the new one, so that the pool never outgrows its peak use.
    const [idle] = this.#idle.splice(Math.max(index, 0), 1);
    if (idle && index >= 0) return idle.instance;
    if (idle) this.discard(idle.instance);
    return Instance.create(this.#engine);
  }

  /** For an instance whose last turn returned. `bytes` is what it was taken for. */
  giveBack(instance: Instance, bytes: number): void {
    instance.leave();
    const size = instance.memory.length;
    if (size > bytes + HEADROOM_BYTES) this.discard(instance);
    else this.#idle.push({ instance, bytes: size, since: performance.now() });
  }

  discard(instance: Instance): void {
    instance.leave();
    this.noteGarbage(instance.memory.length);
  }

  noteGarbage(bytes: number): void {
    const before = this.#discardedBytes;
    this.#discardedBytes += bytes;
    if (before <= MAX_DISCARDED_BYTES && this.#discardedBytes > MAX_DISCARDED_BYTES) {
      setImmediate(() => this.#collect());
    }
  }

  #collect(): void {
    this.#discardedBytes = 0;
    collectGarbage();
  }

  #sweep(): void {
    const stale = this.#idle.filter((idle) => performance.now() - idle.since > IDLE_MS).length;
    const surplus = Math.max(0, Math.min(stale, this.#idle.length - ALWAYS_KEPT));
    for (const idle of this.#idle.splice(0, surplus)) this.discard(idle.instance);
    if (this.#discardedBytes > 0) setImmediate(() => this.#collect());
  }
}
