import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  ENGINE_FILES,
  ENGINE_FOLDER,
  type EngineLayout,
  type EngineModules,
  compileEngine,
  readLayout,
} from '../../abi/engine-files.ts';
import type { Image } from '../../sandbox/reset/memory-reset.ts';
import { type ResetPath, linuxOfThisThread } from '../../sandbox/reset/reset-path.ts';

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
  /** On the path of dirty pages, the descriptor of a file that holds the image. */
  imageFile?: number;
}

/** What one thread needs to make instances of the engine. */
export interface Engine {
  modules: EngineModules;
  instantiate: Instantiate;
  /** Its memory before any program is loaded. */
  image: Image;
  layout: EngineLayout;
}

function readImage(): Buffer {
  return readFileSync(join(ENGINE_FOLDER, ENGINE_FILES.image));
}

let imageBytes: number | undefined;

/** The size of an instance with no program in it. */
export function blankMemoryBytes(): number {
  return (imageBytes ??= statSync(join(ENGINE_FOLDER, ENGINE_FILES.image)).size);
}

/** Neither the code nor the image changes, so one of each serves for as long as the process lives. */
let sharedModules: Promise<EngineModules> | undefined;
let sharedImage: number | undefined;

export async function shareEngine(reset: ResetPath): Promise<SharedEngine> {
  const modules = await (sharedModules ??= compileEngine());
  if (reset === 'whole-copy') return { modules };
  const bytes = readImage();
  sharedImage ??= linuxOfThisThread().createFile(bytes.length, (file) =>
    writeFileSync(file, bytes),
  );
  return { modules, imageFile: sharedImage };
}

export async function openEngine({ modules, imageFile }: SharedEngine): Promise<Engine> {
  const glue = pathToFileURL(join(ENGINE_FOLDER, ENGINE_FILES.glue)).href;
  const { instantiate } = (await import(glue)) as { instantiate: Instantiate };
  const image =
    imageFile === undefined ? { bytes: readImage() } : linuxOfThisThread().openImage(imageFile);
  return { modules, instantiate, layout: readLayout(), image };
}
