import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { normalizePath } from '@cloche/protocol';
import { extract } from 'tar-stream';
import type { Files } from '../project/files.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import { PackageError } from './package.ts';

const STRONGEST_FIRST = ['sha512', 'sha384', 'sha256', 'sha1'];

/** Judges by the strongest of the hashes in a Subresource Integrity string. */
export function matchesIntegrity(bytes: Uint8Array, integrity: string): boolean {
  const hashes = integrity.split(/\s+/);
  const algorithm = STRONGEST_FIRST.find((name) =>
    hashes.some((hash) => hash.startsWith(`${name}-`)),
  );
  return (
    algorithm !== undefined &&
    hashes.includes(`${algorithm}-${createHash(algorithm).update(bytes).digest('base64')}`)
  );
}

/** The path below the archive's top folder, whatever that is called. */
function pathOf(path: string): string | undefined {
  try {
    return /^[^/]+\/(.+)$/.exec(normalizePath(path))?.[1];
  } catch {
    return undefined;
  }
}

async function readArchive(label: string, tarball: Uint8Array): Promise<Files> {
  const options = { maxOutputLength: PACKAGE_LIMITS.unpackedBytes, chunkSize: 1024 * 1024 };
  const archive = await promisify(gunzip)(tarball, options);
  const entries = extract();
  entries.end(archive);
  const files: Files = new Map();
  let count = 0;
  for await (const entry of entries) {
    if (++count > PACKAGE_LIMITS.files)
      throw new PackageError(`${label} has more than the limit of ${PACKAGE_LIMITS.files} files`);
    const path = entry.header.type === 'file' ? pathOf(entry.header.name) : undefined;
    const chunks = (await Array.fromAsync(entry)) as Uint8Array[];
    if (path) files.set(path, Buffer.concat(chunks));
  }
  return files;
}

/** Into memory only. Links, devices and paths that lead outside are passed over. */
export async function unpackTarball(label: string, tarball: Uint8Array): Promise<Files> {
  try {
    return await readArchive(label, tarball);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const tooLarge = code === 'ERR_BUFFER_TOO_LARGE';
    const noMemory = (error instanceof RangeError && !tooLarge) || /MEM/.test(code ?? '');
    if (error instanceof PackageError || noMemory) throw error;
    throw new PackageError(
      `${label} ${tooLarge ? `unpacks to more than the limit of ${PACKAGE_LIMITS.unpackedBytes} bytes` : 'is not a valid archive'}`,
    );
  }
}
