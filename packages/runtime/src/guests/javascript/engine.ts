import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  ENGINE_FILES,
  ENGINE_FOLDER,
  type EngineLayout,
  type EngineModules,
  readLayout,
} from '../../abi/engine-files.ts';
import type { Image } from '../../sandbox/reset/memory-reset.ts';
import { linuxOfThisThread } from '../../sandbox/reset/reset-path.ts';
import { type MemorySnapshot, restoreMemory } from '../../sandbox/reset/snapshot.ts';

/** The entry of the bindings that jco generates. */
type Instantiate = (
  getCoreModule: (name: string) => WebAssembly.Module | undefined,
  imports: object,
  instantiateCore: (
    module: WebAssembly.Module,
    imports: WebAssembly.Imports,
  ) => WebAssembly.Instance,
) => Promise<unknown> | object;

/** What all threads share of the engine. */
export interface SharedEngine {
  modules: EngineModules;
  /** The image, as its differences from the memory that the engine was built with. */
  base: MemorySnapshot;
  /** The reverse. */
  blank: MemorySnapshot;
  /** On the path of dirty pages, the descriptor of a file that holds the image. */
  imageFile?: number;
}

/** What one thread needs to make instances of the engine. */
export interface Engine {
  modules: EngineModules;
  instantiate: Instantiate;
  /** What snapshots are differences from. */
  image: Image;
  /** Its memory before any program is loaded. */
  blank: MemorySnapshot;
  layout: EngineLayout;
}

/** The memory that the engine was built with, and `changes` on top of it. */
export function readImage(changes?: MemorySnapshot): Buffer {
  const bytes = readFileSync(join(ENGINE_FOLDER, ENGINE_FILES.image));
  if (changes) restoreMemory(bytes, bytes, changes, []);
  return bytes;
}

let imageBytes: number | undefined;

/** The size of an instance with no program in it. */
export function blankMemoryBytes(): number {
  return (imageBytes ??= statSync(join(ENGINE_FOLDER, ENGINE_FILES.image)).size);
}

export async function openEngine(shared: SharedEngine): Promise<Engine> {
  const { modules, base, blank, imageFile } = shared;
  const glue = pathToFileURL(join(ENGINE_FOLDER, ENGINE_FILES.glue)).href;
  const { instantiate } = (await import(glue)) as { instantiate: Instantiate };
  const image =
    imageFile === undefined ? { bytes: readImage(base) } : linuxOfThisThread().openImage(imageFile);
  return { modules, instantiate, layout: readLayout(), image, blank };
}
