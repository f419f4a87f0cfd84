// Programs that were built elsewhere: a module, or a Compute package.
import { DEFAULT_LIMITS, unpackPackage } from '@cloche/protocol/plain';
import type { Contents } from '../../state/project/contents.ts';
import { toContents } from './incoming.ts';

/** A module's imports come after its types, which are short. */
const IMPORTS_WITHIN_BYTES = 64 * 1024;
const HOST_IMPORT = /fastly_(abi|http_)|fastly:|hostcall_/;

/** Whether a module calls the host. One that does not is a library for a script. */
export function isProgram(module: Uint8Array): boolean {
  return HOST_IMPORT.test(new TextDecoder().decode(module.subarray(0, IMPORTS_WITHIN_BYTES)));
}

export async function readPackage(archive: Uint8Array): Promise<Contents> {
  const entries = await unpackPackage(archive, DEFAULT_LIMITS);
  return toContents(entries.map(([path, bytes]) => ({ path, bytes })));
}
