// Just enough decoding to step from one instruction to the next. Exceptions, threads and GC are
// refused: a catch could swallow the stop at a limit, and the other two escape the memory limit.
import { OP } from './encode.ts';
import { type Reader, WasmError, readValueType } from './reader.ts';

const MISC_PREFIX = 0xfc;
const SIMD_PREFIX = 0xfd;

function within(value: number, first: number, last: number): boolean {
  return value >= first && value <= last;
}

function unsupported(code: number): WasmError {
  return new WasmError(`The module uses an unsupported instruction (0x${code.toString(16)})`);
}

function skipNumbers(reader: Reader, count: number): void {
  for (let left = count; left > 0; left--) reader.skipNumber();
}

function skipMemoryArgument(reader: Reader): void {
  if (reader.u32() >= 0x40) throw new WasmError('Several memories are not supported');
  reader.skipNumber();
}

/** Nothing, the index of a function type, or one value type, which reads as a negative number. */
function skipBlockType(reader: Reader): void {
  if (within(reader.bytes[reader.at] ?? 0, 0x41, 0x7f)) readValueType(reader);
  else reader.skipNumber();
}

/** How many numbers follow each one-byte opcode that takes only numbers; -1 for the others. */
const NUMBERS = new Int8Array(256).fill(-1);
NUMBERS.fill(0, 0x45, 0xc5).fill(1, 0x20, 0x27).fill(1, 0x3f, 0x43);
for (const code of [0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b, 0xd1]) NUMBERS[code] = 0;
for (const code of [0x0c, 0x0d, 0x10, 0x12, 0xd0, 0xd2]) NUMBERS[code] = 1;
for (const code of [0x11, 0x13]) NUMBERS[code] = 2;

/** The same for the 0xFC group: saturating conversions, then bulk memory and table operations. */
const MISC_NUMBERS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

function skipSimd(reader: Reader, code: number): void {
  if (code > 0x113) throw unsupported((SIMD_PREFIX << 16) | code);
  if (code <= 0x0b || within(code, 0x54, 0x5d)) skipMemoryArgument(reader);
  if (within(code, 0x0c, 0x0d)) reader.take(16);
  if (within(code, 0x15, 0x22) || within(code, 0x54, 0x5b)) reader.take(1);
}

/** Moves past one instruction and returns its opcode, with the prefix for the 0xFC group. */
export function skipInstruction(reader: Reader): number {
  const code = reader.byte();
  const numbers = NUMBERS[code] ?? -1;
  if (numbers >= 0) skipNumbers(reader, numbers);
  else if (within(code, 0x28, 0x3e)) skipMemoryArgument(reader);
  else if (code === 0x0e) skipNumbers(reader, reader.u32() + 1);
  else if (within(code, OP.block, OP.if)) skipBlockType(reader);
  else if (code === 0x1c) reader.vector(readValueType);
  else if (code === 0x43) reader.take(4);
  else if (code === 0x44) reader.take(8);
  else if (code === SIMD_PREFIX) skipSimd(reader, reader.u32());
  else if (code === MISC_PREFIX) {
    const second = reader.u32();
    const count = MISC_NUMBERS[second];
    if (count === undefined) throw unsupported((code << 8) | second);
    skipNumbers(reader, count);
    return (code << 8) | second;
  } else throw unsupported(code);
  return code;
}

/** Moves past a constant expression, which has no nested blocks. */
export function skipExpression(reader: Reader): void {
  while (skipInstruction(reader) !== OP.end);
}
