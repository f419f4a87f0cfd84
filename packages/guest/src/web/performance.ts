import { describeClass } from '../reporting/inspect.ts';
import { EventTarget } from './event-target.ts';

const nativeNow = globalThis.performance.now.bind(globalThis.performance);

/** Counts from the start of the program's top-level code. */
export class Performance extends EventTarget {
  #timeOrigin: number | undefined;

  now(): number {
    return Math.round(nativeNow());
  }

  get timeOrigin(): number {
    return (this.#timeOrigin ??= Date.now() - this.now());
  }

  toJSON(): object {
    return { timeOrigin: this.timeOrigin };
  }
}

describeClass(Performance, 'Performance');

export const performance = new Performance();
