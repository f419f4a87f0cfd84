import type { NewEvent } from '@cloche/protocol';
import { sizeOfValue } from './logged-values.ts';

/** What one request may log as it goes. It keeps a flood of long lines off the main thread. */
const LIVE_CHARS = 2 * 1024 * 1024;
const TAIL_EVENTS = 50;

type Line = Extract<NewEvent, { message: string }>;

/** Past this, a request's lines go on as text alone. */
const VALUE_BYTES = 512 * 1024;

/** Passes a request's first lines on at once. Of a flood, only the count and the end follow. */
export class LogValve {
  #emit: (event: NewEvent) => void;
  #keptEvents: number;
  #eventsLeft: number;
  #charsLeft = LIVE_CHARS;
  #valueBytesLeft = VALUE_BYTES;
  #tail: Line[] = [];
  #tailLength: number;
  #dropped = 0;

  constructor(keptEvents: number, emit: (event: NewEvent) => void) {
    this.#emit = emit;
    this.#eventsLeft = this.#keptEvents = keptEvents;
    this.#tailLength = Math.min(TAIL_EVENTS, Math.floor(keptEvents / 2));
  }

  add(line: Line): void {
    if (line.type === 'log' && line.values) {
      for (const value of line.values) this.#valueBytesLeft -= sizeOfValue(value);
      if (this.#valueBytesLeft < 0) delete line.values;
    }
    if (this.#eventsLeft > 0 && this.#charsLeft > 0) {
      this.#eventsLeft--;
      this.#charsLeft -= line.message.length + (line.type === 'error' ? line.stack.length : 0);
      this.#emit(line);
    } else if (this.#tail.push(line) > this.#tailLength) {
      this.#tail.shift();
      this.#dropped++;
    }
  }

  /** Passes on what was held back, and starts over. */
  renew(): void {
    this.close();
    this.#tail = [];
    this.#dropped = 0;
    this.#eventsLeft = this.#keptEvents;
    this.#charsLeft = LIVE_CHARS;
    this.#valueBytesLeft = VALUE_BYTES;
  }

  close(): void {
    if (this.#dropped > 0) this.#emit({ type: 'dropped', count: this.#dropped });
    for (const line of this.#tail) this.#emit(line);
  }
}
