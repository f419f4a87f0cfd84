import { Garbage } from '@cloche/common/garbage';

const MiB = 1024 * 1024;
const IDLE_MS = 10_000;
/** How far idle instances may exceed the peak of those in use, so that programs do not push each other out. */
const SPARE_BYTES = 64 * MiB;
/** A wasm memory is only freed by a collection, so one is forced when this much is waiting for it. */
const MAX_DISCARDED_BYTES = 256 * MiB;
const ALWAYS_KEPT = 2;

export interface Pooled {
  /** What keeping it costs. */
  readonly bytes: number;
}

/** What an instance was made from: an image of the engine, or a module. */
export type Template = object;

/** Instances between uses. Whoever takes one resets it. */
export class InstancePool {
  #idle: { template: Template; instance: Pooled; since: number }[] = [];
  #idleBytes = 0;
  #garbage = new Garbage(MAX_DISCARDED_BYTES);
  #retired = new WeakSet<Template>();
  #warm = new Set<Template>();

  constructor() {
    setInterval(() => this.#sweep(), IDLE_MS / 2).unref();
  }

  get size(): number {
    return this.#idle.length;
  }

  /** A few instances of it will outlast any idle time. */
  keepWarm(template: Template): void {
    this.#warm.add(template);
  }

  /** The one used last, which the processor's caches still know. Without one, it makes room for one. */
  take<Instance extends Pooled>(template: Template, maxBytes: number): Instance | undefined {
    const index = this.#idle.findLastIndex(
      (idle) => idle.template === template && idle.instance.bytes <= maxBytes,
    );
    if (index >= 0) return this.#remove(index) as Instance;
    const target = Math.max(SPARE_BYTES, this.#idleBytes - maxBytes);
    while (this.#idleBytes > target) this.#discard(0);
    return undefined;
  }

  giveBack(template: Template, instance: Pooled): void {
    if (this.#retired.has(template)) return this.noteGarbage(instance.bytes);
    this.#idle.push({ template, instance, since: performance.now() });
    this.#idleBytes += instance.bytes;
  }

  /** No instance of it will be asked for again. */
  retire(template: Template): void {
    this.#retired.add(template);
    for (let index = this.#idle.length - 1; index >= 0; index--)
      if (this.#idle[index]?.template === template) this.#discard(index);
  }

  noteGarbage(bytes: number): void {
    this.#garbage.note(bytes);
  }

  #remove(index: number): Pooled | undefined {
    const instance = this.#idle.splice(index, 1)[0]?.instance;
    this.#idleBytes -= instance?.bytes ?? 0;
    return instance;
  }

  #discard(index: number): void {
    this.noteGarbage(this.#remove(index)?.bytes ?? 0);
  }

  #sweep(): void {
    const kept = this.#idle.filter(({ template }) => this.#warm.has(template)).slice(-ALWAYS_KEPT);
    for (const [index, idle] of [...this.#idle.entries()].reverse())
      if (performance.now() - idle.since > IDLE_MS && !kept.includes(idle)) this.#discard(index);
    this.#garbage.collectSoon();
  }
}
