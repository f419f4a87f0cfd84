import type { Routine } from './async-item.ts';
import type { Context } from './context.ts';
import type { SIGNATURES } from './signatures.ts';

type Signatures = typeof SIGNATURES;

export type ModuleName = keyof Signatures;

/**
 * It gets the parameters of its signature, unsigned: a number for an i32, and a bigint for an i64.
 * To return is `ok`, and `fail` gives any other status. One that may block is a generator.
 */
// oxlint-disable-next-line typescript/no-explicit-any -- each takes the numbers of its signature
export type Hostcall = (context: Context, ...args: any[]) => void | Routine;

/** Some hostcalls of a module. Those that nothing declares answer `unsupported`. */
export type Hostcalls<Module extends ModuleName> = {
  [Name in keyof Signatures[Module]]?: Hostcall;
};
