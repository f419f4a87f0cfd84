import { describeClass } from '../reporting/inspect.ts';
import { Blob, File } from './blob.ts';

type Value = string | File;
type Entry = [name: string, value: Value];

function toText(value: unknown): string {
  return String(value).toWellFormed();
}

function toEntry(name: unknown, value: unknown, filename?: string): Entry {
  if (!(value instanceof Blob)) {
    if (filename !== undefined) throw new TypeError('Only a Blob can be given a file name');
    return [toText(name), toText(value)];
  }
  if (value instanceof File && filename === undefined) return [toText(name), value];
  const lastModified = value instanceof File ? value.lastModified : undefined;
  return [toText(name), new File([value], filename ?? 'blob', { type: value.type, lastModified })];
}

/** https://xhr.spec.whatwg.org/#interface-formdata */
export class FormData {
  #entries: Entry[] = [];

  append(name: string, value: unknown, filename?: string): void {
    this.#entries.push(toEntry(name, value, filename));
  }

  set(name: string, value: unknown, filename?: string): void {
    const entry = toEntry(name, value, filename);
    const first = this.#entries.findIndex(([key]) => key === entry[0]);
    this.delete(name);
    this.#entries.splice(first < 0 ? this.#entries.length : first, 0, entry);
  }

  delete(name: string): void {
    const unwanted = toText(name);
    this.#entries = this.#entries.filter(([key]) => key !== unwanted);
  }

  get(name: string): Value | null {
    const wanted = toText(name);
    return this.#entries.find(([key]) => key === wanted)?.[1] ?? null;
  }

  getAll(name: string): Value[] {
    const wanted = toText(name);
    return this.#entries.filter(([key]) => key === wanted).map(([, value]) => value);
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  forEach(callback: (value: Value, name: string, form: FormData) => void, self?: unknown): void {
    for (const [name, value] of this) callback.call(self, value, name, this);
  }

  *entries(): Generator<Entry, undefined> {
    for (let index = 0, entry; (entry = this.#entries[index]); index++) yield [entry[0], entry[1]];
  }

  *keys(): Generator<string, undefined> {
    for (const [name] of this) yield name;
  }

  *values(): Generator<Value, undefined> {
    for (const [, value] of this) yield value;
  }

  [Symbol.iterator](): Generator<Entry, undefined> {
    return this.entries();
  }
}

describeClass(FormData, 'FormData', (form) =>
  Object.fromEntries(
    form.keys().map((name) => {
      const values = form.getAll(name);
      return [name, values.length === 1 ? values[0] : values];
    }),
  ),
);
