import type { Pooled, Template } from './instance-pool.ts';

/** For all of a worker's, idle or lent, since a request pays only for the memory that it asks for. */
const MAX_BYTES = 64 * 1024 * 1024;
const IDLE_MS = 10_000;

interface Held {
  program: object;
  template: Template;
  bytes: number;
  /** Absent while it is lent. */
  expiry?: NodeJS.Timeout;
}

/**
 * Instances that have outgrown the pool, each kept for the program that made it grow. Clearing
 * their pages is much quicker than getting new ones from the kernel.
 */
export class GrownInstances<Instance extends Pooled> {
  #held = new Map<Instance, Held>();
  #bytes = 0;
  #onDiscard: (instance: Instance) => void;

  constructor(onDiscard: (instance: Instance) => void) {
    this.#onDiscard = onDiscard;
  }

  /** It has to come back through `keep` or `discard`. */
  lend(program: object, template: Template): Instance | undefined {
    for (const [instance, held] of this.#held) {
      if (!held.expiry || held.program !== program || held.template !== template) continue;
      clearTimeout(held.expiry);
      held.expiry = undefined;
      return instance;
    }
    return undefined;
  }

  /** Makes room by discarding those that have been idle longest. */
  keep(instance: Instance, program: object, template: Template): void {
    const { bytes } = instance;
    if (bytes > MAX_BYTES) return this.discard(instance);
    this.#release(instance);
    for (const [other, { expiry }] of this.#held)
      if (expiry && this.#bytes + bytes > MAX_BYTES) this.discard(other);
    if (this.#bytes + bytes > MAX_BYTES) return this.discard(instance);
    const expiry = setTimeout(() => this.discard(instance), IDLE_MS).unref();
    this.#held.set(instance, { program, template, bytes, expiry });
    this.#bytes += bytes;
  }

  discard(instance: Instance): void {
    this.#release(instance);
    this.#onDiscard(instance);
  }

  retire(program: object): void {
    for (const [instance, held] of this.#held)
      if (held.expiry && held.program === program) this.discard(instance);
  }

  #release(instance: Instance): void {
    const held = this.#held.get(instance);
    if (!held) return;
    clearTimeout(held.expiry);
    this.#held.delete(instance);
    this.#bytes -= held.bytes;
  }
}
