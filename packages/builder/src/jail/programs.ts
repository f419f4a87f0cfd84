// Asks about the machine's own programs, outside the jail.
import { execFile } from 'node:child_process';
import { normalize } from 'node:path';
import { promisify } from 'node:util';

export const ANSWER_MS = 30_000;

/** What a command prints. Undefined if it fails. */
export function outputOf(command: string, ...args: string[]): Promise<string | undefined> {
  return promisify(execFile)(command, args, { timeout: ANSWER_MS }).then(
    ({ stdout }) => stdout.trim(),
    () => undefined,
  );
}

export function locate(command: string): Promise<string | undefined> {
  return outputOf('/bin/sh', '-c', 'command -v "$0"', command);
}

export async function sharedLibraries(binaries: string[]): Promise<string[]> {
  const lists = await Promise.all(binaries.map((path) => outputOf('ldd', path)));
  return [...new Set(lists.flatMap((list) => list?.match(/\/\S+(?= \(0x)/g) ?? []).map(normalize))];
}
