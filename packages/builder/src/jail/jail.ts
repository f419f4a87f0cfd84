// Runs one of the machine's compilers under bubblewrap, with no network and few files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';

const MAX_MESSAGE_CHARS = 4 * 1024 * 1024;
const ULIMIT_BLOCK_BYTES = 512;

type Mount = [outside: string, inside: string];

/** A source can read any file that its compiler can, so the toolchain's files are named one by one. */
export interface Jail {
  bwrap: string;
  program: string;
  /** Every shared library that is loaded in it. */
  libraries: string[];
  readable: Mount[];
  /** It also takes temporary files. */
  writable?: Mount;
  workingFolder: string;
  env?: Record<string, string>;
}

export interface JailLimits {
  maxFileBytes: number;
  /** A program that prints more is stopped. Without this, what it prints is dropped. */
  maxOutputBytes?: number;
  /** By default, the cap of the process that starts it. */
  maxMemoryBytes?: number;
  signal?: AbortSignal;
}

export interface Outcome {
  /** 128 and a signal's number for a crash. Null if it was stopped from outside. */
  status: number | null;
  output: Buffer;
  /** Its standard error. */
  messages: string;
}

/** In place of /proc, the jail has the one link that compilers look at. */
function jailArguments(jail: Jail): string[] {
  const { program, libraries, readable, writable, workingFolder, env = {} } = jail;
  const libraryPath = [...new Set(libraries.map(dirname))].join(':');
  return [
    ['--unshare-all', '--die-with-parent', '--cap-drop', 'ALL'],
    ...[program, ...libraries].map((path) => ['--ro-bind', path, path]),
    ...readable.map((mount) => ['--ro-bind', ...mount]),
    writable ? ['--bind', ...writable, '--setenv', 'TMPDIR', writable[1]] : [],
    ['--dev-bind', '/dev/null', '/dev/null'],
    ['--symlink', program, '/proc/self/exe'],
    ['--remount-ro', '/'],
    ['--setenv', 'LD_LIBRARY_PATH', libraryPath],
    ...Object.entries(env).map((variable) => ['--setenv', ...variable]),
    ['--chdir', workingFolder],
  ].flat();
}

/** It dies with the process that starts it, as a build process does at the time limit. */
export async function runJailed(
  jail: Jail,
  args: string[],
  { maxFileBytes, maxOutputBytes, maxMemoryBytes, signal }: JailLimits,
): Promise<Outcome> {
  signal?.throwIfAborted();
  const script = [
    `ulimit -f ${Math.floor(maxFileBytes / ULIMIT_BLOCK_BYTES)}`,
    ...(maxMemoryBytes ? [`ulimit -d ${Math.floor(maxMemoryBytes / 1024)}`] : []),
    'exec "$@"',
  ].join('; ');
  const command = [jail.bwrap, ...jailArguments(jail), jail.program, ...args];
  const child = spawn('/bin/sh', ['-c', script, 'sh', ...command], {
    cwd: '/',
    env: {},
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
    child.kill('SIGKILL');
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const chunks: Buffer[] = [];
  let [size, messages] = [0, ''];
  child.stdout.on('data', (chunk: Buffer) => {
    if (maxOutputBytes === undefined) return;
    if ((size += chunk.length) > maxOutputBytes) stop();
    else chunks.push(chunk);
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (messages.length < MAX_MESSAGE_CHARS) messages += text;
  });
  signal?.addEventListener('abort', stop);
  const [status] = (await once(child, 'close').finally(() =>
    signal?.removeEventListener('abort', stop),
  )) as [number | null];
  return { status: isStopped ? null : status, output: Buffer.concat(chunks), messages };
}
