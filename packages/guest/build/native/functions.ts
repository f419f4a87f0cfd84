import {
  KIND,
  Reader,
  SECTION,
  type WasmModule,
  readValueType,
  skipInstruction,
  u32,
} from '@cloche/runtime/wasm';
import { exactlyOne } from '../patches/matches.ts';

const FUNCTION_NAMES = 1;

export interface Instruction {
  code: number;
  start: number;
  end: number;
}

/** Where the instructions of a function's body begin, after its locals. */
export function afterLocals(body: Uint8Array): number {
  const reader = new Reader(body);
  reader.vector((locals) => [locals.u32(), readValueType(locals)]);
  return reader.at;
}

export function* instructionsOf(body: Uint8Array): Generator<Instruction> {
  const reader = new Reader(body);
  for (reader.at = afterLocals(body); !reader.done;) {
    const start = reader.at;
    yield { code: skipInstruction(reader), start, end: reader.at };
  }
}

function readNames(module: WasmModule): Map<number, string> {
  for (const reader = module.names; !reader.done;) {
    const [id, content] = [reader.byte(), new Reader(reader.sized())];
    if (id === FUNCTION_NAMES) return new Map(content.vector((each) => [each.u32(), each.name()]));
  }
  return new Map();
}

function readType(reader: Reader): Uint8Array {
  const start = reader.at;
  reader.byte();
  reader.sized();
  reader.sized();
  return reader.bytes.subarray(start, reader.at);
}

/** A module's functions, by index. */
export class Functions {
  readonly imported: number;
  readonly types: Uint8Array[];
  readonly names: Map<number, string>;
  #module: WasmModule;
  #typeIndexes: number[];
  #bodies: Uint8Array[];

  constructor(module: WasmModule) {
    const imports = module.imports.filter(({ kind }) => kind === KIND.function);
    this.#module = module;
    this.imported = imports.length;
    this.types = module.read(SECTION.type).vector(readType);
    this.names = readNames(module);
    this.#typeIndexes = [
      ...imports.map(({ type }) => type ?? 0),
      ...module.read(SECTION.function).vector((reader) => reader.u32()),
    ];
    this.#bodies = module.read(SECTION.code).vector((reader) => reader.sized());
  }

  get count(): number {
    return this.#typeIndexes.length;
  }

  find(start: string): number {
    const found = this.names.entries().filter(([, name]) => name.startsWith(start));
    return exactlyOne('native', `function named ${start}`, found)[0];
  }

  typeOf(index: number): Uint8Array {
    return this.types[this.#typeIndexes[index] ?? -1] as Uint8Array;
  }

  bodyOf(index: number): Uint8Array {
    return this.#bodies[index - this.imported] as Uint8Array;
  }

  /** Its slot in the table, which is what a pointer to it holds. */
  pointerTo(index: number): number {
    const segments = this.#module.read(SECTION.element);
    // One segment for table 0, with its offset as a constant.
    segments.take(3);
    const offset = segments.i32();
    segments.byte();
    const slots = segments.vector((reader) => reader.u32());
    const found = slots.keys().filter((slot) => slots[slot] === index);
    return offset + exactlyOne('native', `pointer to ${this.names.get(index)}`, found);
  }

  addType(type: Uint8Array): number {
    this.types.push(type);
    return this.#module.append(SECTION.type, [...type]);
  }

  add(type: Uint8Array, body: Uint8Array): void {
    const index = this.addType(type);
    this.#module.append(SECTION.function, u32(index));
    this.#typeIndexes.push(index);
    this.#bodies.push(body);
  }

  insert(index: number, at: number, code: number[]): void {
    const body = this.bodyOf(index);
    const parts = [body.subarray(0, at), Buffer.from(code), body.subarray(at)];
    this.#bodies[index - this.imported] = Buffer.concat(parts);
  }

  /** Writes the bodies back to the module. */
  save(): void {
    const parts = this.#bodies.flatMap((body) => [Buffer.from(u32(body.length)), body]);
    const count = Buffer.from(u32(this.#bodies.length));
    this.#module.replace(SECTION.code, Buffer.concat([count, ...parts]));
  }
}
