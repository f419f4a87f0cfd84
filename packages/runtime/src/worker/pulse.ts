const FIELDS = {
  /** Counts up while the worker's event loop turns. */
  beats: 0,
  /** The task that has the thread, or 0. */
  runningTask: 1,
  // The rest are as of the last beat.
  idleInstances: 2,
  grownKiB: 3,
  sessions: 4,
  timers: 5,
};

export type PulseField = keyof typeof FIELDS;

/** Numbers that a worker writes and the main thread can read, even while the worker is stuck. */
export class Pulse {
  readonly buffer: SharedArrayBuffer;
  #words: Int32Array;

  constructor(buffer = new SharedArrayBuffer(Object.keys(FIELDS).length * 4)) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer);
  }

  get(field: PulseField): number {
    return Atomics.load(this.#words, FIELDS[field]);
  }

  set(field: PulseField, value: number): void {
    Atomics.store(this.#words, FIELDS[field], value);
  }
}
