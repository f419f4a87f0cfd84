import { type Jail, runJailed } from '../jail/jail.ts';
import { MAX_FILE_BYTES } from '../jail/scratch.ts';
import { CRATES_FOLDER, type Toolchain } from './toolchain.ts';

export const JAIL = { project: '/project', output: '/out', crates: '/crates', linker: '/rust-lld' };

/** How rustc, or the linker that it has started, ends when a file passes its limit. */
const KILLED_BY_SIGXFSZ = 128 + 25;
const LINKER_KILLED = /"message":"linking with [^"]*SIGXFSZ/;

export async function runRustc(
  tools: Toolchain,
  folders: { project: string; output: string },
  args: string[],
  maxFileBytes = MAX_FILE_BYTES,
  env: Record<string, string> = {},
): Promise<{ ok: boolean; messages: string; fileTooLarge: boolean }> {
  const jail: Jail = {
    bwrap: tools.bwrap,
    program: tools.rustc,
    libraries: tools.libraries,
    readable: [
      [tools.targetFolder, tools.targetFolder],
      [tools.linker, JAIL.linker],
      [CRATES_FOLDER, JAIL.crates],
      [folders.project, JAIL.project],
    ],
    writable: [folders.output, JAIL.output],
    workingFolder: JAIL.project,
    env,
  };
  const { status, messages } = await runJailed(jail, args, { maxFileBytes });
  return {
    ok: status === 0,
    messages,
    fileTooLarge: status === KILLED_BY_SIGXFSZ || (status !== 0 && LINKER_KILLED.test(messages)),
  };
}
