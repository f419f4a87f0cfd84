import type { HeaderList } from '@cloche/protocol';
import type { ModuleMemory } from '../../module/memory.ts';
import { fail } from './status.ts';

/** More than can be sent. They keep each hostcall on headers quick. */
const MAX = { count: 1024, chars: 128 * 1024 };
const FIELD_BYTES = 128;

function charsOf(list: HeaderList): number {
  return list.reduce((sum, [name, value]) => sum + name.length + value.length, 0);
}

/** Headers or trailers. Names are in lower case, and each character is a byte. */
export class Fields {
  #memory: ModuleMemory;
  #list: HeaderList = [];
  #heldBytes = 0;

  constructor(memory: ModuleMemory, list?: HeaderList) {
    this.#memory = memory;
    if (list) this.#replace(list);
  }

  /** A change makes a new list, so this one may be kept. */
  get list(): HeaderList {
    return this.#list;
  }

  get names(): string[] {
    return [...new Set(this.#list.map(([name]) => name))];
  }

  values(name: string): string[] {
    return this.#list.filter(([each]) => each === name).map(([, value]) => value);
  }

  /** With no values, it removes the name. */
  set(name: string, values: string[]): void {
    const added = values.map((value): [string, string] => [name, value]);
    this.#change([...this.#list.filter(([each]) => each !== name), ...added]);
  }

  append(name: string, value: string): void {
    this.#change([...this.#list, [name, value]]);
  }

  discard(): void {
    if (this.#heldBytes > 0) this.#replace([]);
  }

  #change(list: HeaderList): void {
    if (list.length > Math.max(MAX.count, this.#list.length) || charsOf(list) > MAX.chars)
      fail('limitexceeded');
    this.#replace(list);
  }

  #replace(list: HeaderList): void {
    const bytes = charsOf(list) + list.length * FIELD_BYTES;
    this.#memory.hold(bytes - this.#heldBytes);
    this.#heldBytes = bytes;
    this.#list = list;
  }
}
