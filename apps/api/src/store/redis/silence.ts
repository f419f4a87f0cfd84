import type { Redis } from 'ioredis';

/** A server counts as down when it owes a reply and has sent no byte for this many checks. */
export const SILENCE = { checkMs: 250, checks: 6 };
/** A large command gets longer, as if it were sent at 1 MB a second. */
const BYTES_PER_CHECK = 250_000;

interface Wait {
  bytesRead: number;
  /** The most that was seen waiting to be sent. */
  unsent: number;
  checks: number;
}

/** Checks are counted, not time, so that a busy moment of this process is not held against Redis. */
export class SilenceWatch {
  #waits = new WeakMap<Redis, Wait>();

  /** To be asked every `SILENCE.checkMs`. */
  isSilent(node: Redis): boolean {
    if (node.commandQueue.length === 0) {
      this.#waits.delete(node);
      return false;
    }
    const { bytesRead, writableLength } = node.stream;
    let wait = this.#waits.get(node);
    if (wait?.bytesRead !== bytesRead)
      this.#waits.set(node, (wait = { bytesRead, unsent: 0, checks: 0 }));
    wait.unsent = Math.max(wait.unsent, writableLength);
    return ++wait.checks > SILENCE.checks + wait.unsent / BYTES_PER_CHECK;
  }
}
