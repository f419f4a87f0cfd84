import { KIND, u32 } from './encode.ts';
import { skipExpression } from './instructions.ts';
import { Reader, WasmError, readValueType } from './reader.ts';

export const PAGE_BYTES = 65_536;

/** In the order that a module must have them. */
export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;

type SectionId = (typeof SECTION)[keyof typeof SECTION];

const HEADER = Buffer.from('\0asm\x01\0\0\0', 'latin1');
const CUSTOM = 0;
const ORDER: number[] = [...Object.values(SECTION), CUSTOM];

/** Returns the minimum. */
export function readLimits(reader: Reader): number {
  const flags = reader.byte();
  if (flags > 1) throw new WasmError('Shared and 64-bit memories and tables are not supported');
  const minimum = reader.u32();
  if (flags === 1) reader.u32();
  return minimum;
}

export interface Import {
  module: string;
  name: string;
  kind: number;
  /** For a function, the index of its type. */
  type?: number;
}

function readImport(reader: Reader): Import {
  const entry: Import = { module: reader.name(), name: reader.name(), kind: reader.byte() };
  if (entry.kind === KIND.function) entry.type = reader.u32();
  else if (entry.kind === KIND.global) reader.take(2);
  else if (entry.kind === KIND.memory) readLimits(reader);
  else if (entry.kind === KIND.table && reader.byte()) readLimits(reader);
  else throw new WasmError(`The import "${entry.name}" is of an unsupported kind`);
  return entry;
}

/** A module split into its sections, to be changed and put together again. Of custom ones, only the names stay. */
export class WasmModule {
  #sections = new Map<number, Uint8Array>();

  constructor(bytes?: Uint8Array) {
    if (!bytes) return;
    if (!HEADER.equals(bytes.subarray(0, HEADER.length))) {
      throw new WasmError('This is not a WebAssembly core module');
    }
    const reader = new Reader(bytes.subarray(HEADER.length));
    while (!reader.done) {
      const id = reader.byte();
      const content = reader.sized();
      if (id === CUSTOM) {
        if (new Reader(content).name() === 'name') this.#sections.set(id, content);
        continue;
      }
      if (!ORDER.includes(id) || this.#sections.has(id)) {
        throw new WasmError(`The module has an unsupported or repeated section (${id})`);
      }
      this.#sections.set(id, content);
    }
  }

  has(id: SectionId): boolean {
    return this.#sections.has(id);
  }

  /** A missing section reads as one with no entries. */
  read(id: SectionId): Reader {
    return new Reader(this.#sections.get(id) ?? Uint8Array.of(0));
  }

  replace(id: SectionId, content: Uint8Array | null): void {
    if (content) this.#sections.set(id, content);
    else this.#sections.delete(id);
  }

  /** Adds an entry at the end of a section and returns its position there. */
  append(id: SectionId, entry: number[]): number {
    const reader = this.read(id);
    const count = reader.u32();
    this.replace(
      id,
      Buffer.concat([Buffer.from(u32(count + 1)), reader.rest(), Buffer.from(entry)]),
    );
    return count;
  }

  /** The content of the custom section "name". */
  get names(): Reader {
    const reader = new Reader(this.#sections.get(CUSTOM) ?? Uint8Array.of(0));
    reader.name();
    return reader;
  }

  get imports(): Import[] {
    return this.read(SECTION.import).vector(readImport);
  }

  /** Imports come first in each index space. */
  imported(kind: number): number {
    return this.imports.filter((entry) => entry.kind === kind).length;
  }

  initialPages(): number {
    return this.read(SECTION.memory).vector(readLimits)[0] ?? 0;
  }

  mutableGlobals(): { index: number; type: number }[] {
    const first = this.imported(KIND.global);
    const all = this.read(SECTION.global).vector((reader) => {
      const [type, flag] = [readValueType(reader), reader.byte()];
      skipExpression(reader);
      return { type, mutable: flag === 1 };
    });
    return all.flatMap(({ type, mutable }, at) => (mutable ? { index: first + at, type } : []));
  }

  encode(): Uint8Array<ArrayBuffer> {
    const parts = ORDER.flatMap((id) => {
      const content = this.#sections.get(id);
      return content ? [Buffer.from([id, ...u32(content.length)]), content] : [];
    });
    return Buffer.concat([HEADER, ...parts]);
  }
}
