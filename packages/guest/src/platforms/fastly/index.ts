// Fastly Compute's JavaScript API, over Cloche's own capabilities. Only projects that use it load it.
import { addBackends } from './backend.ts';
import type { FastlyConfig } from './builder-contract.ts';
import { configure } from './config.ts';
import { installFastlyGlobals } from './globals.ts';
import { MODULES } from './modules.ts';

/** Gives the modules, by their names without the prefix. */
export function install(config: FastlyConfig): object {
  configure(config);
  addBackends(config.backends);
  installFastlyGlobals();
  return MODULES;
}
