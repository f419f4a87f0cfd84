import {
  describeClass,
  exposeInterface,
  toDictionary,
  toText,
  tooFewArguments,
} from '../../engine-api.ts';

export const INTERNAL = Symbol('internal');

export interface MarkOptions {
  startTime?: unknown;
  detail?: unknown;
}

interface Fields {
  name: string;
  entryType: string;
  startTime: number;
  duration: number;
}

export function toTime(value: unknown): number {
  const time = Number(value);
  if (time >= 0 && time < Infinity) return time;
  throw new TypeError(`${time} is not a valid time`);
}

/** https://w3c.github.io/performance-timeline/#the-performanceentry-interface */
export class PerformanceEntry {
  #fields: Fields;

  constructor(key: symbol, fields: Fields) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
    this.#fields = fields;
  }

  get name(): string {
    return this.#fields.name;
  }
  get entryType(): string {
    return this.#fields.entryType;
  }
  get startTime(): number {
    return this.#fields.startTime;
  }
  get duration(): number {
    return this.#fields.duration;
  }

  toJSON(): object {
    return { ...this.#fields, detail: Reflect.get(this, 'detail') as unknown };
  }
}

export class PerformanceMark extends PerformanceEntry {
  #detail: unknown;

  constructor(name: unknown, options?: MarkOptions) {
    if (arguments.length < 1) throw tooFewArguments('PerformanceMark', 1);
    const { detail = null, startTime = performance.now() } = toDictionary('a mark', options);
    super(INTERNAL, {
      name: toText(name),
      entryType: 'mark',
      startTime: toTime(startTime),
      duration: 0,
    });
    this.#detail = structuredClone(detail);
  }

  get detail(): unknown {
    return this.#detail;
  }
}

export class PerformanceMeasure extends PerformanceEntry {
  #detail: unknown;

  constructor(key: symbol, name: string, startTime: number, duration: number, detail: unknown) {
    super(key, { name, entryType: 'measure', startTime, duration });
    this.#detail = structuredClone(detail ?? null);
  }

  get detail(): unknown {
    return this.#detail;
  }
}

describeClass(PerformanceEntry, 'PerformanceEntry');
describeClass(PerformanceMark, 'PerformanceMark', (entry) => entry.toJSON());
describeClass(PerformanceMeasure, 'PerformanceMeasure', (entry) => entry.toJSON());
exposeInterface(PerformanceEntry, { constructor: 0 });
exposeInterface(PerformanceMark, { constructor: 1 });
exposeInterface(PerformanceMeasure, { constructor: 0 });
