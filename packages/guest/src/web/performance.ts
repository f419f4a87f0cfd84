import { loadExtra } from '../host/load-extra.ts';
import { describeClass } from '../reporting/inspect.ts';
import { EventTarget } from './event-target.ts';
import { exposeInterface } from './webidl.ts';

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

/** The methods that are in an extra, with the number of arguments that each needs. */
const USER_TIMING = {
  clearMarks: 0,
  clearMeasures: 0,
  getEntries: 0,
  getEntriesByName: 1,
  getEntriesByType: 1,
  mark: 1,
  measure: 1,
};

for (const name of Object.keys(USER_TIMING)) {
  Object.assign(Performance.prototype, {
    [name]: (...args: unknown[]) =>
      loadExtra<Record<string, (...args: unknown[]) => unknown>>('user-timing')[name]?.(...args),
  });
}
describeClass(Performance, 'Performance');
exposeInterface(Performance, USER_TIMING);

export const performance = new Performance();
