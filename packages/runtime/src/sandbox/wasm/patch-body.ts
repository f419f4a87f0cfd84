import { OP, u32 } from './encode.ts';
import { skipInstruction } from './instructions.ts';
import { Reader, WasmError, readValueType } from './reader.ts';

export interface Patch {
  before?: Uint8Array;
  instead?: Uint8Array;
  after?: Uint8Array;
  onUse?: () => void;
}

/** The code to put at the head of a function or a loop that is this many bytes long. */
export type Head = (kind: 'function' | 'loop', bytes: number) => Uint8Array;

/** The compiler copies every local at every block, and takes about 40 bytes for each copy. */
const MAX_LOCALS_TIMES_BLOCKS = 16_000_000;
const NOTHING = new Uint8Array();

/** Returns the new body in pieces, its length first. */
export function patchBody(body: Uint8Array, patches: Map<number, Patch>, head: Head): Uint8Array[] {
  const reader = new Reader(body);
  const groups = reader.vector((each) => ({ count: each.u32(), type: readValueType(each) }));
  const locals = groups.reduce((sum, { count }) => sum + count, 0);
  let blocks = 0;
  const parts = [body.subarray(0, reader.at), head('function', body.length)];
  let copied = reader.at;
  /** The open blocks. A loop has a place among the parts, which is filled once its end is known. */
  const open: ({ place: number; start: number } | undefined)[] = [];
  while (!reader.done) {
    const start = reader.at;
    const code = skipInstruction(reader);
    const patch = patches.get(code);
    if (code >= OP.block && code <= OP.if && ++blocks * locals > MAX_LOCALS_TIMES_BLOCKS) {
      throw new WasmError(
        `A function has ${locals} locals and at least ${blocks} blocks; the limit for their product is ${MAX_LOCALS_TIMES_BLOCKS}`,
      );
    }
    if (patch) {
      patch.onUse?.();
      const {
        before = NOTHING,
        instead = body.subarray(start, reader.at),
        after = NOTHING,
      } = patch;
      parts.push(body.subarray(copied, start), before, instead, after);
      copied = reader.at;
    } else if (code === OP.loop) {
      open.push({ place: parts.push(body.subarray(copied, reader.at), NOTHING) - 1, start });
      copied = reader.at;
    } else if (code === OP.block || code === OP.if) {
      open.push(undefined);
    } else if (code === OP.end) {
      const loop = open.pop();
      if (loop) parts[loop.place] = head('loop', start - loop.start);
    }
  }
  parts.push(body.subarray(copied));
  return [Buffer.from(u32(parts.reduce((sum, part) => sum + part.length, 0))), ...parts];
}
