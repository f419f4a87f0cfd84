import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ENGINE_FOLDER = fileURLToPath(new URL('../../dist/engine', import.meta.url));

export const ENGINE_FILES = {
  glue: 'engine.js',
  core: 'engine.core.wasm',
  image: 'engine.memory',
  layout: 'layout.json',
  extras: 'extras.json',
  standalone: 'standalone.js',
} as const;

/** A global. While it is 1, a script's functions are compiled with it and not at their first call. */
export const EAGER_PARSE_EXPORT = 'cloche:eager';

/** A function, which takes the number of first uses in the state page: see `warm.c`. */
export const WARM_EXPORT = 'cloche:warm';

/** Addresses in the engine's memory, which its build has found. */
export interface EngineLayout {
  /** Holds the address of the Set of unhandled rejections. */
  rejectionsRoot: number;
  setSizeOffset: number;
  /** The page of the native code: see `state.h`. */
  statePage: number;
}

function readJson(name: string): unknown {
  return JSON.parse(readFileSync(join(ENGINE_FOLDER, name), 'utf8'));
}

export function readLayout(): EngineLayout {
  return readJson(ENGINE_FILES.layout) as EngineLayout;
}

/** The code of the parts that a guest loads when it needs them, by name. */
export function readExtras(): Map<string, Uint8Array> {
  return new Map(
    (readJson(ENGINE_FILES.extras) as [string, string][]).map(([name, code]) => [
      name,
      Buffer.from(code),
    ]),
  );
}

/** The engine's core modules by file name. Compiled once; every worker shares the machine code. */
export type EngineModules = Record<string, WebAssembly.Module>;

export async function compileEngine(): Promise<EngineModules> {
  if (!existsSync(join(ENGINE_FOLDER, ENGINE_FILES.glue))) {
    throw new Error('The JavaScript engine is not built. Run "npm run build".');
  }
  const modules: EngineModules = {};
  for (const name of readdirSync(ENGINE_FOLDER).filter((file) => file.endsWith('.wasm'))) {
    modules[name] = await WebAssembly.compile(readFileSync(join(ENGINE_FOLDER, name)));
  }
  return modules;
}
