export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const FUNCREF = 0x70;
export const KIND = { function: 0, table: 1, memory: 2, global: 3 } as const;

export const OP = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  brIf: 0x0d,
  brTable: 0x0e,
  call: 0x10,
  callIndirect: 0x11,
  localGet: 0x20,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  tableSet: 0x26,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i32LtS: 0x48,
  i32LeS: 0x4c,
  i32Sub: 0x6b,
  i32ShrU: 0x76,
  memoryInit: 0xfc08,
  dataDrop: 0xfc09,
  memoryCopy: 0xfc0a,
  memoryFill: 0xfc0b,
  tableInit: 0xfc0c,
  elementDrop: 0xfc0d,
  tableCopy: 0xfc0e,
  tableGrow: 0xfc0f,
  tableFill: 0xfc11,
} as const;

/** The type of a block that takes and leaves nothing. */
export const VOID = 0x40;

export function u32(value: number): number[] {
  const bytes: number[] = [];
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return [...bytes, value];
}

export function i32Const(value: number): number[] {
  const bytes: number[] = [];
  for (; value < -0x40 || value >= 0x40; value >>= 7) bytes.push((value & 0x7f) | 0x80);
  return [OP.i32Const, ...bytes, value & 0x7f];
}

export function sized(bytes: number[]): number[] {
  return [...u32(bytes.length), ...bytes];
}

export function name(text: string): number[] {
  return sized([...Buffer.from(text)]);
}

export function functionType(parameters: number[], results: number[]): number[] {
  return [0x60, ...sized(parameters), ...sized(results)];
}
