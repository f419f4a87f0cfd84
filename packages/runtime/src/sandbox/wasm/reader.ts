export class WasmError extends Error {
  /** The name that it is about, by which it can be found in a source. */
  readonly subject: string | undefined;

  constructor(message: string, subject?: string) {
    super(message);
    this.subject = subject;
  }
}

/** A cursor over WebAssembly's binary encoding. It never reads outside its bytes. */
export class Reader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    const value = this.bytes[this.at++];
    if (value === undefined) throw new WasmError('The module ends too early');
    return value;
  }

  u32(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.byte();
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80 && value < 2 ** 32) return value;
    }
    throw new WasmError('The module has a number that is too long');
  }

  i32(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return shift < 25 && byte & 0x40 ? value | (-1 << (shift + 7)) : value;
    }
    throw new WasmError('The module has a number that is too long');
  }

  skipNumber(): void {
    while (this.byte() >= 0x80);
  }

  take(length: number): Uint8Array {
    if (length > this.bytes.length - this.at) throw new WasmError('The module ends too early');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Bytes that follow their own length. */
  sized(): Uint8Array {
    return this.take(this.u32());
  }

  name(): string {
    return new TextDecoder().decode(this.sized());
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.at);
  }

  vector<Item>(read: (reader: Reader) => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.u32(); count > 0; count--) items.push(read(this));
    return items;
  }
}

/** Numbers, vectors, funcref and externref. Other types take more bytes, and would be misread. */
export function readValueType(reader: Reader): number {
  const type = reader.byte();
  if ((type >= 0x7b && type <= 0x7f) || type === 0x70 || type === 0x6f) return type;
  throw new WasmError(`The module uses an unsupported type (0x${type.toString(16)})`);
}
