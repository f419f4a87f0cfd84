// Cron expressions as Cloudflare and Deno read them: five fields, in UTC, with weekdays from 1 for
// Sunday to 7. Croner's own search for a run can take long, so it is only asked about single days.
import { Cron, CronPattern } from 'croner';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;
const OPTIONS = { utcOffset: 0, alternativeWeekdays: true, sloppyRanges: true };
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const BEFORE_LAST = /^L-([1-9]|[12]\d|30)(W?)$/;

/** Spells out the ranges that run past the end of a field, such as the hours `22-2`. */
function unwrap(field: string, first: number, last: number): string {
  return field.replace(/(\d+)-(\d+)(?:\/(\d+))?/g, (range, ...parts: (string | undefined)[]) => {
    const [from = 0, to = 0, step = 1] = parts.slice(0, 3).map((part) => Number(part ?? 1));
    if (from <= to || from > last || to < first || step === 0) return range;
    const size = last - first + 1;
    const values = [];
    for (let at = from; at <= to + size; at += step) values.push(at > last ? at - size : at);
    return values.join();
  });
}

function indexesOf(flags: number[]): number[] {
  return flags.flatMap((set, index) => (set ? index : []));
}

export class CronExpression {
  /** When it runs on a day that matches, in milliseconds from midnight. */
  #times: number[];
  #day: string;
  #month: string;
  #weekday: string;
  #days = new Map<string, Cron>();

  /** Throws an error that says what is wrong with it. */
  constructor(text: string) {
    const fields = text.trim().toUpperCase().split(/\s+/);
    if (fields.length !== 5 || /[^\w\s*,/#?-]/.test(text))
      throw new Error('it must be five fields: minute, hour, day of the month, month and weekday');
    const [minute = '', hour = '', day = '', month = '', weekday = ''] = fields;
    if (/(^|[,-])0+(?!\d)/.test(weekday))
      throw new Error('weekdays count from 1 for Sunday to 7 for Saturday. Write SUN for Sunday');
    const numbered = MONTHS.reduce((all, name, at) => all.replaceAll(name, `${at + 1}`), month);
    this.#day = unwrap(day, 1, 31);
    this.#month = unwrap(numbered, 1, 12);
    this.#weekday = weekday === 'L' ? 'SAT' : weekday;
    try {
      const times = new CronPattern(
        `${unwrap(minute, 0, 59)} ${unwrap(hour, 0, 23)} * * *`,
        undefined,
        OPTIONS,
      );
      const minutes = indexesOf(times.minute);
      this.#times = indexesOf(times.hour).flatMap((h) =>
        minutes.map((m) => (h * 60 + m) * MINUTE_MS),
      );
      this.#runsOn(0);
    } catch (error) {
      throw new Error((error as Error).message.replace('CronPattern: ', ''), { cause: error });
    }
  }

  /** Its first run from `from` to `to`, both included. Times are in milliseconds since 1970. */
  first(from: number, to: number): number | undefined {
    for (let day = from - (from % DAY_MS); day <= to; day += DAY_MS) {
      const time = this.#timesOn(day).find((each) => day + each >= from && day + each <= to);
      if (time !== undefined) return day + time;
    }
    return undefined;
  }

  last(from: number, to: number): number | undefined {
    for (let day = to - (to % DAY_MS); day + DAY_MS > from; day -= DAY_MS) {
      const time = this.#timesOn(day).findLast((each) => day + each >= from && day + each <= to);
      if (time !== undefined) return day + time;
    }
    return undefined;
  }

  #timesOn(midnight: number): number[] {
    return this.#runsOn(midnight) ? this.#times : [];
  }

  #runsOn(midnight: number): boolean {
    const date = new Date(midnight);
    const lastDay = new Date(
      Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0),
    ).getUTCDate();
    // Croner has no `L-3`. A month that is too short for it has no 31st either.
    const day = this.#day.replace(BEFORE_LAST, (_, before: string, nearest: string) =>
      lastDay > Number(before) ? `${lastDay - Number(before)}${nearest}` : '31',
    );
    const pattern = `0 0 ${day} ${this.#month} ${this.#weekday}`;
    return this.#days.getOrInsertComputed(day, () => new Cron(pattern, OPTIONS)).match(date);
  }
}
