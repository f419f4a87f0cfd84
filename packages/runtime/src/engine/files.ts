import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ENGINE_FOLDER = fileURLToPath(new URL('../../dist/engine', import.meta.url));

export const ENGINE_FILES = {
  glue: 'engine.js',
  core: 'engine.core.wasm',
  image: 'engine.memory',
} as const;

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
