// How a patch checks what it has matched. A patch that is unsure fails the build.
import {
  Reader,
  SECTION,
  type WasmModule,
  readValueType,
  skipInstruction,
} from '@cloche/runtime/wasm';

export function mismatch(patch: string, expected: string, found: string): Error {
  return new Error(
    `The patch ${patch} expected ${expected}, but found ${found}. ` +
      'If the engine was upgraded, see docs/engine.md.',
  );
}

export function exactly<Item>(
  patch: string,
  count: number,
  what: string,
  found: Iterable<Item>,
): Item[] {
  const items = [...found];
  if (items.length !== count) throw mismatch(patch, `${count} ${what}`, String(items.length));
  return items;
}

export function exactlyOne<Item>(patch: string, what: string, found: Iterable<Item>): Item {
  return exactly(patch, 1, what, found)[0] as Item;
}

/** Decodes the function around `offset`, since an operand's bytes can look like instructions. */
function beginsInstruction(code: Uint8Array, offset: number): boolean {
  const section = new Reader(code);
  for (let left = section.u32(); left > 0; left--) {
    const body = new Reader(section.sized());
    if (offset >= section.at) continue;
    const inBody = offset - (section.at - body.bytes.length);
    body.vector((locals) => [locals.u32(), readValueType(locals)]);
    while (body.at < inBody) skipInstruction(body);
    return body.at === inBody;
  }
  return false;
}

/**
 * Searches the code section, written in hexadecimal, for a global pattern. Gives a copy of the section
 * and the offset of each match in it. There must be `count`, and each must begin at an instruction.
 */
export function findCode(
  patch: string,
  count: number,
  what: string,
  module: WasmModule,
  pattern: RegExp,
): { code: Buffer; offsets: number[] } {
  const code = Buffer.from(module.read(SECTION.code).bytes);
  const offsets = Array.from(code.toString('hex').matchAll(pattern), ({ index }) => index / 2);
  for (const offset of offsets) {
    if (beginsInstruction(code, offset)) continue;
    const inside = Number.isInteger(offset) ? 'that does not' : 'in the middle of a byte';
    throw mismatch(
      patch,
      'each match to begin at an instruction',
      `one ${inside}, at offset ${Math.floor(offset)} of the code section`,
    );
  }
  return { code, offsets: exactly(patch, count, what, offsets) };
}
