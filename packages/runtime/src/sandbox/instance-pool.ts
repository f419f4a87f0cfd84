import { Garbage } from '@cloche/common/garbage';

const MiB = 1024 * 1024;
const IDLE_MS = 10_000;
/** How far idle instances may exceed the peak of those in use, so that kinds do not push each other out. */
const SPARE_BYTES = 64 * MiB;
/** A wasm memory is only freed by a collection, so one is forced when this much is waiting for it. */
const MAX_DISCARDED_BYTES = 256 * MiB;
const ALWAYS_KEPT = 2;

export interface Pooled {
  /** What keeping it costs. */
  readonly bytes: number;
}

/** What an instance was made from: an image of the engine, or a module. */
export type Kind = object;

/** Instances between uses. Whoever takes one resets it. */
export class InstancePool {
  #idle: { kind: Kind; instance: Pooled; since: number }[] = [];
  #idleBytes = 0;
  #garbage = new Garbage(MAX_DISCARDED_BYTES);
  #retired = new WeakSet<Kind>();
  #commonKind: Kind;

  /** A few instances of `commonKind` outlast any idle time. */
  constructor(commonKind: Kind) {
    this.#commonKind = commonKind;
    setInterval(() => this.#sweep(), IDLE_MS / 2).unref();
  }

  get size(): number {
    return this.#idle.length;
  }

  /** The one used last, which the processor's caches still know. Without one, it makes room for one. */
  take<Instance extends Pooled>(kind: Kind, maxBytes: number): Instance | undefined {
    const index = this.#idle.findLastIndex(
      (idle) => idle.kind === kind && idle.instance.bytes <= maxBytes,
    );
    if (index >= 0) return this.#remove(index) as Instance;
    const target = Math.max(SPARE_BYTES, this.#idleBytes - maxBytes);
    while (this.#idleBytes > target) this.#discard(0);
    return undefined;
  }

  giveBack(kind: Kind, instance: Pooled): void {
    if (this.#retired.has(kind)) return this.noteGarbage(instance.bytes);
    this.#idle.push({ kind, instance, since: performance.now() });
    this.#idleBytes += instance.bytes;
  }

  /** No instance of this kind will be asked for again. */
  retire(kind: Kind): void {
    this.#retired.add(kind);
    for (let index = this.#idle.length - 1; index >= 0; index--)
      if (this.#idle[index]?.kind === kind) this.#discard(index);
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
    const kept = this.#idle.filter(({ kind }) => kind === this.#commonKind).slice(-ALWAYS_KEPT);
    for (const [index, idle] of [...this.#idle.entries()].reverse())
      if (performance.now() - idle.since > IDLE_MS && !kept.includes(idle)) this.#discard(index);
    this.#garbage.collectSoon();
  }
}
