import { isUtf8 } from 'node:buffer';
import { ModuleMemory } from '../../module/memory.ts';
import { fail, failure } from './status.ts';

/** Past every limit on names, keys and URLs. */
const MAX_TEXT_BYTES = 65_535;
const NO_MORE = -1n;

/** Where a list of values goes: a buffer, the index to start from, and the two cells for the results. */
export type ListOutput = [
  at: number,
  size: number,
  cursor: number,
  nextCell: number,
  writtenCell: number,
];

/** A pointer or a length outside the memory gives `inval`, and a number off its alignment `badalign`. */
export class ComputeMemory extends ModuleMemory {
  /** A view of a record or an array. */
  aligned(at: number, size: number, alignment = 4): Buffer {
    if (size > this.size) fail('inval');
    const view = this.view(at, size);
    return at % alignment === 0 ? view : fail('badalign');
  }

  /** UTF-8, or else `inval`. */
  text(at: number, length: number): string {
    const bytes = this.view(at, length);
    return bytes.length <= MAX_TEXT_BYTES && isUtf8(bytes) ? bytes.toString() : fail('inval');
  }

  /** A character for each byte, as in headers. */
  latin1(at: number, length: number, maxBytes = MAX_TEXT_BYTES): string {
    const bytes = this.view(at, length);
    return bytes.length <= maxBytes ? bytes.toString('latin1') : fail('inval');
  }

  setU16(at: number, value: number): void {
    this.aligned(at, 2, 2).writeUInt16LE(value);
  }

  setU32(at: number, value: number | boolean): void {
    this.aligned(at, 4).writeUInt32LE(Number(value) >>> 0);
  }

  setU64(at: number, value: number | bigint): void {
    this.aligned(at, 8, 8).writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  }

  /** Fills a buffer and tells the length. If it is too short, tells the length needed and gives `buflen`. */
  give(value: Uint8Array | string, at: number, size: number, writtenCell: number): void {
    const bytes = typeof value === 'string' ? Buffer.from(value) : value;
    if (bytes.length <= size) this.view(at, bytes.length).set(bytes);
    this.setU32(writtenCell, bytes.length);
    if (bytes.length > size) fail('buflen');
  }

  /** Gives as many header names or values as fit, each with a zero behind it. `buflen` means that none did. */
  giveList(values: string[], ...[at, size, cursor, nextCell, writtenCell]: ListOutput): void {
    const buffer = this.view(at, size);
    let [next, written] = [cursor, 0];
    let value = values[next];
    for (; value !== undefined && written + value.length < size; value = values[++next])
      written += buffer.write(`${value}\0`, written, 'latin1');
    const needed = written === 0 && value !== undefined ? value.length + 1 : 0;
    this.setU32(writtenCell, needed || written);
    if (nextCell !== 0) this.setU64(nextCell, needed || value === undefined ? NO_MORE : next);
    if (needed) fail('buflen');
  }

  protected override outOfBounds(): Error {
    return failure('inval');
  }
}
