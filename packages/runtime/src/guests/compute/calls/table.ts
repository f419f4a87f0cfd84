import type { Hostcalls, ModuleName } from '../core/hostcalls.ts';

/** Every hostcall that does something, by its module. */
export const HOSTCALLS: { [Module in ModuleName]?: Hostcalls<Module> } = {};
