import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { MAX_FILE_BYTES } from './scratch.ts';
import { CRATES_FOLDER, type Toolchain } from './toolchain.ts';

export const JAIL = { project: '/project', output: '/out', crates: '/crates', linker: '/rust-lld' };

const MAX_OUTPUT_CHARS = 4 * 1024 * 1024;
const ULIMIT_BLOCK_BYTES = 512;
/** How rustc, or the linker that it has started, ends when a file passes its limit. */
const KILLED_BY_SIGXFSZ = 128 + 25;
const LINKER_KILLED = /"message":"linking with [^"]*SIGXFSZ/;

/**
 * A source can read any file that the compiler can, so the jail holds the project and the
 * toolchain's own files, one by one. In place of /proc it has the one link that rustc looks at.
 */
function jailArguments(tools: Toolchain, project: string, output: string): string[] {
  const libraryPath = [...new Set(tools.libraries.map(dirname))].join(':');
  return [
    ['--unshare-all', '--die-with-parent', '--cap-drop', 'ALL'],
    ...[tools.rustc, tools.targetFolder, ...tools.libraries].map((path) => [
      '--ro-bind',
      path,
      path,
    ]),
    ['--ro-bind', tools.linker, JAIL.linker],
    ['--ro-bind', CRATES_FOLDER, JAIL.crates],
    ['--ro-bind', project, JAIL.project],
    ['--bind', output, JAIL.output],
    ['--dev-bind', '/dev/null', '/dev/null'],
    ['--symlink', tools.rustc, '/proc/self/exe'],
    ['--remount-ro', '/'],
    ['--setenv', 'LD_LIBRARY_PATH', libraryPath],
    ['--setenv', 'TMPDIR', JAIL.output],
    ['--chdir', JAIL.project],
  ].flat();
}

/** It inherits the build process's memory cap, and dies with that process at the time limit. */
export async function runRustc(
  tools: Toolchain,
  folders: { project: string; output: string },
  args: string[],
  maxFileBytes = MAX_FILE_BYTES,
): Promise<{ ok: boolean; messages: string; fileTooLarge: boolean }> {
  const command = [
    tools.bwrap,
    ...jailArguments(tools, folders.project, folders.output),
    tools.rustc,
    ...args,
  ];
  const child = spawn(
    '/bin/sh',
    [
      '-c',
      `ulimit -f ${Math.floor(maxFileBytes / ULIMIT_BLOCK_BYTES)}; exec "$@"`,
      'sh',
      ...command,
    ],
    {
      cwd: '/',
      env: {},
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  let messages = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (messages.length < MAX_OUTPUT_CHARS) messages += text;
  });
  const [status] = await once(child, 'close');
  return {
    ok: status === 0,
    messages,
    fileTooLarge: status === KILLED_BY_SIGXFSZ || (status !== 0 && LINKER_KILLED.test(messages)),
  };
}
