/* oxlint-disable typescript/no-unsafe-declaration-merging -- definePairIterable adds those members */
import { describeClass } from '../reporting/inspect.ts';
import { Blob, File } from './blob.ts';
import { type PairIterable, definePairIterable } from './pair-iterable.ts';
import { exposeInterface, toUnicode, tooFewArguments } from './webidl.ts';

type Value = string | File;
type Entry = [name: string, value: Value];

function toEntry(name: unknown, value: unknown, filename?: string): Entry {
  if (!(value instanceof Blob)) {
    if (filename !== undefined) throw new TypeError('Only a Blob can be given a file name');
    return [toUnicode(name), toUnicode(value)];
  }
  if (value instanceof File && filename === undefined) return [toUnicode(name), value];
  const lastModified = value instanceof File ? value.lastModified : undefined;
  return [
    toUnicode(name),
    new File([value], filename === undefined ? 'blob' : filename, {
      type: value.type,
      lastModified,
    }),
  ];
}

export interface FormData extends PairIterable<Value> {}

/** https://xhr.spec.whatwg.org/#interface-formdata */
export class FormData {
  #entries: Entry[] = [];

  static {
    definePairIterable(this, 'FormData', (form) => form.#entries);
  }

  constructor(form?: unknown) {
    if (form !== undefined)
      throw new TypeError('FormData takes no argument on a server. Add its fields with append().');
  }

  append(name: string, value: unknown, filename?: string): void {
    if (arguments.length < 2) throw tooFewArguments('FormData.append', 2);
    this.#entries.push(toEntry(name, value, filename));
  }

  set(name: string, value: unknown, filename?: string): void {
    if (arguments.length < 2) throw tooFewArguments('FormData.set', 2);
    const entry = toEntry(name, value, filename);
    const first = this.#entries.findIndex(([key]) => key === entry[0]);
    this.delete(name);
    this.#entries.splice(first < 0 ? this.#entries.length : first, 0, entry);
  }

  delete(name: string): void {
    if (arguments.length < 1) throw tooFewArguments('FormData.delete', 1);
    const unwanted = toUnicode(name);
    this.#entries = this.#entries.filter(([key]) => key !== unwanted);
  }

  get(name: string): Value | null {
    if (arguments.length < 1) throw tooFewArguments('FormData.get', 1);
    const wanted = toUnicode(name);
    return this.#entries.find(([key]) => key === wanted)?.[1] ?? null;
  }

  getAll(name: string): Value[] {
    if (arguments.length < 1) throw tooFewArguments('FormData.getAll', 1);
    const wanted = toUnicode(name);
    return this.#entries.filter(([key]) => key === wanted).map(([, value]) => value);
  }

  has(name: string): boolean {
    if (arguments.length < 1) throw tooFewArguments('FormData.has', 1);
    return this.get(name) !== null;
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
exposeInterface(FormData, { constructor: 0, append: 2, set: 2 });
