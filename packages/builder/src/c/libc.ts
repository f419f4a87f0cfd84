// Takes the C library out of the bundled clang's package, without loading that compiler.
import { createReadStream } from 'node:fs';
import { extract } from 'tar-stream';
import type { Files } from '../project/files.ts';
import { LIBC } from './toolchain.ts';

export const LIBC_ARCHIVE = new URL('llvm-resources.tar', import.meta.resolve('@yowasp/clang'));

let libc: Files | undefined;

function isWanted(path: string): boolean {
  return path.startsWith(`${LIBC.headers}/`) || path === LIBC.start || LIBC.archives.includes(path);
}

/** By their paths below `/usr`. */
export async function readLibc(): Promise<Files> {
  if (libc) return libc;
  const files: Files = new Map();
  const entries = extract();
  createReadStream(LIBC_ARCHIVE, { highWaterMark: 1024 * 1024 })
    .on('error', (error) => entries.destroy(error))
    .pipe(entries);
  for await (const entry of entries) {
    const { type, name } = entry.header;
    if (type === 'file' && isWanted(name))
      files.set(name, Buffer.concat((await Array.fromAsync(entry)) as Uint8Array[]));
    else entry.resume();
  }
  return (libc = files);
}
