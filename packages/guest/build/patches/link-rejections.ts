// The engine tracks unhandled rejections in a Set that only its C++ code can reach. This finds that
// Set in the engine's memory and gives it to the bootstrap: see `tracker` in the guest's
// web/uncaught.ts.
import { REJECTIONS_MARK } from '@cloche/runtime/abi/bounds';
import type { EngineLayout } from '@cloche/runtime/abi/engine-files';
import { exactlyOne } from './matches.ts';

const PATCH = 'link-rejections';
/** A value is two words on wasm32: a payload and one of these. */
const TAG = { int32: 0xffff_ff81, object: 0xffff_ff8c };
/** What the bootstrap has left in its stand-in. */
const STAND_IN_SIZE = 7;
const OBJECT_WORDS = 24;

export function linkRejections(image: Uint8Array): Omit<EngineLayout, 'statePage'> {
  const words = new Uint32Array(image.buffer, image.byteOffset, image.length / 4);
  const at = (address: number | undefined): number | undefined => words[(address ?? -1) / 4];
  /** An object begins with its shape, a shape with its base, and a base with its class. */
  const classOf = (object: number | undefined): number | undefined => at(at(at(object)));

  const sizeOffsets = (object = 0): number[] =>
    Array.from({ length: OBJECT_WORDS }, (_, word) => word * 4).filter(
      (offset) => at(object + offset) === STAND_IN_SIZE && at(object + offset + 4) === TAG.int32,
    );

  // The holder is the pointer after the mark. A copy that the collector left behind points at no Set.
  const isHolder = (index: number): boolean =>
    words[index - 2] === REJECTIONS_MARK &&
    words[index - 1] === TAG.int32 &&
    words[index + 1] === TAG.object &&
    Boolean(classOf(words[index])) &&
    sizeOffsets(words[index]).length > 0;
  const holder = exactlyOne(PATCH, 'holder of the stand-in Set', words.keys().filter(isHolder));
  const standIn = words[holder];
  const sizeOffset = exactlyOne(PATCH, "field with the stand-in's size", sizeOffsets(standIn));

  // A persistent root is a node of a linked list, followed by its pointer.
  const isRoot = (index: number): boolean =>
    [3, 4].some((back) => at((words[index - back] ?? 0) + 4) === (index - back) * 4);
  const root = exactlyOne(
    PATCH,
    'persistent root that holds a Set',
    words.keys().filter((index) => isRoot(index) && classOf(words[index]) === classOf(standIn)),
  );
  words[holder] = words[root] ?? 0;
  return { rejectionsRoot: root * 4, setSizeOffset: sizeOffset };
}
