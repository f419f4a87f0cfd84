// Keeps marks and measures, and tells observers of them: https://w3c.github.io/performance-timeline/
import {
  describeClass,
  exposeInterface,
  toDictionary,
  toText,
  warnOnce,
} from '../../engine-api.ts';
import { INTERNAL, type PerformanceEntry } from './entries.ts';

const ENTRY_TYPES = Object.freeze(['mark', 'measure']);

type Callback = (list: PerformanceObserverEntryList, observer: PerformanceObserver) => void;

let timeline: PerformanceEntry[] = [];
const observers = new Map<PerformanceObserver, (entry: PerformanceEntry) => void>();

function matches(entry: PerformanceEntry, type?: unknown, name?: unknown): boolean {
  return (
    (type === undefined || entry.entryType === toText(type)) &&
    (name === undefined || entry.name === toText(name))
  );
}

export function find(type?: unknown, name?: unknown, among = timeline): PerformanceEntry[] {
  return among
    .filter((entry) => matches(entry, type, name))
    .sort((a, b) => a.startTime - b.startTime);
}

export function clear(type: string, name?: unknown): void {
  timeline = timeline.filter((entry) => !matches(entry, type, name));
}

export function record<Entry extends PerformanceEntry>(entry: Entry): Entry {
  timeline.push(entry);
  for (const offer of observers.values()) offer(entry);
  return entry;
}

export class PerformanceObserverEntryList {
  #entries: PerformanceEntry[];

  constructor(key: symbol, entries: PerformanceEntry[]) {
    if (key !== INTERNAL) throw new TypeError('Illegal constructor');
    this.#entries = entries;
  }

  getEntries(): PerformanceEntry[] {
    return find(undefined, undefined, this.#entries);
  }
  getEntriesByType(type: unknown): PerformanceEntry[] {
    return find(toText(type), undefined, this.#entries);
  }
  getEntriesByName(name: unknown, type?: unknown): PerformanceEntry[] {
    return find(type, toText(name), this.#entries);
  }
}

export class PerformanceObserver {
  #callback: Callback;
  #types = new Set<string>();
  #waiting: PerformanceEntry[] = [];
  #timer: number | undefined;

  constructor(callback: Callback) {
    if (typeof callback !== 'function') throw new TypeError('PerformanceObserver needs a function');
    this.#callback = callback;
  }

  static get supportedEntryTypes(): readonly string[] {
    return ENTRY_TYPES;
  }

  observe(options?: PerformanceObserverInit): void {
    const { buffered, entryTypes, type } = toDictionary('observe', options);
    if ((entryTypes === undefined) === (type === undefined))
      throw new TypeError('observe needs either type or entryTypes');
    if (typeof entryTypes === 'string') throw new TypeError('entryTypes must be a list');
    const types = Array.from(entryTypes ?? [type], toText);
    for (const unknown of types.filter((each) => !ENTRY_TYPES.includes(each)))
      warnOnce(`There are no performance entries of the type "${unknown}" to observe`);
    this.#types = new Set(entryTypes ? types : [...this.#types, ...types]);
    observers.set(this, (entry) => this.#offer(entry));
    if (buffered && type !== undefined) for (const entry of find(type)) this.#offer(entry);
  }

  disconnect(): void {
    observers.delete(this);
    this.#types.clear();
    this.#waiting = [];
  }

  takeRecords(): PerformanceEntry[] {
    return this.#waiting.splice(0);
  }

  #offer(entry: PerformanceEntry): void {
    if (!this.#types.has(entry.entryType)) return;
    this.#waiting.push(entry);
    // Set anew each time, since a timer from top-level code is dropped and would never fire.
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const entries = this.takeRecords();
      if (entries.length > 0)
        this.#callback(new PerformanceObserverEntryList(INTERNAL, entries), this);
    });
  }
}

describeClass(PerformanceObserver, 'PerformanceObserver');
describeClass(PerformanceObserverEntryList, 'PerformanceObserverEntryList');
exposeInterface(PerformanceObserver, { observe: 0 });
exposeInterface(PerformanceObserverEntryList, { constructor: 0, getEntriesByName: 1 });
