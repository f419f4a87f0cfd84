import type { FromWorker } from './messages.ts';

/** How long a message may wait for company. */
const MAX_WAIT_MS = 1;

/** Sends a worker's messages in batches, since waking the main thread costs more than a small request. */
export class Outbox {
  #send: (messages: FromWorker[]) => void;
  #moreIsComing: () => boolean;
  #messages: FromWorker[] = [];
  #since = 0;

  constructor(send: (messages: FromWorker[]) => void, moreIsComing: () => boolean) {
    this.#send = send;
    this.#moreIsComing = moreIsComing;
  }

  add(message: FromWorker): void {
    if (this.#messages.push(message) > 1) return;
    this.#since = performance.now();
    // Guests run in microtasks, and a tick comes after those.
    process.nextTick(this.#decide);
  }

  /** For while a guest keeps the thread. */
  flushIfOverdue(): void {
    if (this.#messages.length > 0 && performance.now() - this.#since >= MAX_WAIT_MS) this.#flush();
  }

  #decide = (): void => {
    this.flushIfOverdue();
    if (this.#messages.length === 0) return;
    if (this.#moreIsComing()) setImmediate(this.#decide);
    else this.#flush();
  };

  #flush(): void {
    this.#send(this.#messages);
    this.#messages = [];
  }
}
