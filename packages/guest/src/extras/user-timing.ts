// performance.mark and performance.measure: https://w3c.github.io/user-timing/
import { toDictionary, toText, tooFewArguments } from '../engine-api.ts';
import {
  INTERNAL,
  type MarkOptions,
  type PerformanceEntry,
  PerformanceMark,
  PerformanceMeasure,
  toTime,
} from './user-timing/entries.ts';
import { clear, find, record } from './user-timing/timeline.ts';

export { PerformanceEntry, PerformanceMark, PerformanceMeasure } from './user-timing/entries.ts';
export { PerformanceObserver, PerformanceObserverEntryList } from './user-timing/timeline.ts';

interface MeasureOptions {
  start?: unknown;
  end?: unknown;
  duration?: unknown;
  detail?: unknown;
}

/** The time of the latest mark of each name. */
const markTimes = new Map<string, number>();

function timeOf(mark: unknown): number {
  if (typeof mark === 'number') return toTime(mark);
  const time = markTimes.get(toText(mark));
  if (time !== undefined) return time;
  throw new DOMException(`The mark "${toText(mark)}" has not been set`, 'SyntaxError');
}

function toSpan({ start, end, duration }: MeasureOptions): [start: number, end: number] {
  if (duration === undefined) {
    const endTime = end === undefined ? performance.now() : timeOf(end);
    return [start === undefined ? 0 : timeOf(start), endTime];
  }
  if ((start === undefined) === (end === undefined))
    throw new TypeError('A measure with a duration needs either a start or an end');
  const known = timeOf(start ?? end);
  return start === undefined
    ? [known - toTime(duration), known]
    : [known, known + toTime(duration)];
}

export function mark(name: unknown, options?: MarkOptions): PerformanceMark {
  if (arguments.length < 1) throw tooFewArguments('performance.mark', 1);
  const entry = new PerformanceMark(name, options);
  markTimes.set(entry.name, entry.startTime);
  return record(entry);
}

export function measure(name: unknown, from?: unknown, endMark?: unknown): PerformanceMeasure {
  if (arguments.length < 1) throw tooFewArguments('performance.measure', 1);
  const options: MeasureOptions =
    typeof from === 'object' || from === undefined
      ? toDictionary('performance.measure', from)
      : { start: toText(from) };
  const { start, end, duration, detail } = options;
  if (endMark !== undefined && typeof from === 'object' && (start ?? end) !== undefined)
    throw new TypeError('A measure takes either options or an end mark');
  const [startTime, endTime] = toSpan({
    start,
    end: endMark === undefined ? end : toText(endMark),
    duration,
  });
  return record(
    new PerformanceMeasure(INTERNAL, toText(name), startTime, endTime - startTime, detail),
  );
}

export function clearMarks(name?: unknown): void {
  if (name === undefined) markTimes.clear();
  else markTimes.delete(toText(name));
  clear('mark', name);
}

export function clearMeasures(name?: unknown): void {
  clear('measure', name);
}

export function getEntries(): PerformanceEntry[] {
  return find();
}

export function getEntriesByType(type: unknown): PerformanceEntry[] {
  if (arguments.length < 1) throw tooFewArguments('performance.getEntriesByType', 1);
  return find(toText(type));
}

export function getEntriesByName(name: unknown, type?: unknown): PerformanceEntry[] {
  if (arguments.length < 1) throw tooFewArguments('performance.getEntriesByName', 1);
  return find(type, toText(name));
}
