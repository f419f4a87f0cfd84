import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  ENGINE_FILES,
  ENGINE_FOLDER,
  type EngineLayout,
  type EngineModules,
  readLayout,
} from './files.ts';

export interface Component {
  turn(json: string, data: Uint8Array): Promise<void>;
}

/** The entry of the bindings that jco generates. */
type Instantiate = (
  getCoreModule: (name: string) => WebAssembly.Module | undefined,
  imports: object,
  instantiateCore: (
    module: WebAssembly.Module,
    imports: WebAssembly.Imports,
  ) => WebAssembly.Instance,
) => Component | Promise<Component>;

/** What one thread needs to make instances of the engine. */
export interface Engine {
  modules: EngineModules;
  instantiate: Instantiate;
  /** Its memory before any program is loaded. */
  image: Buffer;
  layout: EngineLayout;
}

export async function openEngine(modules: EngineModules): Promise<Engine> {
  const glue = pathToFileURL(join(ENGINE_FOLDER, ENGINE_FILES.glue)).href;
  const { instantiate } = (await import(glue)) as { instantiate: Instantiate };
  return {
    modules,
    instantiate,
    layout: readLayout(),
    image: readFileSync(join(ENGINE_FOLDER, ENGINE_FILES.image)),
  };
}
