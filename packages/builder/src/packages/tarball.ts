import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { normalizePath } from '@cloche/protocol/plain';
import { extract } from 'tar-stream';
import type { Files } from '../project/files.ts';
import { isRecord } from '../project/json-file.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import { type Package, PackageError, parseJson } from './package.ts';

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

export function hasHash(integrity: string): boolean {
  return /(^|\s)sha(1|256|384|512)-[a-z\d+/]{27,}=*(\s|$)/i.test(integrity);
}

/** As npm does, it drops the first part of the path, whether that is `package`, `.` or anything else. */
function pathOf(path: string): string | undefined {
  try {
    return normalizePath(/^[^/\\]+[/\\]+(.+)$/.exec(path)?.[1] ?? '');
  } catch {
    return undefined;
  }
}

/** Some packages were packed as `./package/…`, which leaves one folder too many. */
function withoutTopFolder(files: Files): Files {
  const top = files
    .keys()
    .find((path) => /^[^/]+\/package\.json$/.test(path))
    ?.slice(0, -'package.json'.length);
  if (files.has('package.json') || !top) return files;
  return new Map(
    [...files]
      .filter(([path]) => path.startsWith(top))
      .map(([path, bytes]) => [path.slice(top.length), bytes]),
  );
}

async function readArchive(label: string, tarball: Uint8Array): Promise<Files> {
  const options = { maxOutputLength: PACKAGE_LIMITS.unpackedBytes, chunkSize: 1024 * 1024 };
  const isCompressed = tarball[0] === 0x1f && tarball[1] === 0x8b;
  const archive = isCompressed ? await promisify(gunzip)(tarball, options) : tarball;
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
  return withoutTopFolder(files);
}

/** Into memory only. Links, devices and paths that lead outside are passed over. */
async function unpackTarball(label: string, tarball: Uint8Array): Promise<Files> {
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

export async function openTarball(
  tarball: Uint8Array,
  name: string,
  version: string,
): Promise<Package> {
  const label = `The package ${name}@${version}`;
  const files = await unpackTarball(label, tarball);
  const manifest = parseJson(files.get('package.json') ?? new Uint8Array());
  if (!isRecord(manifest)) throw new PackageError(`${label} has no valid package.json`);
  return {
    name,
    version,
    manifest,
    paths: [...files.keys()],
    unpackedBytes: files.values().reduce((sum, bytes) => sum + bytes.length, 0),
    has: (path) => files.has(path),
    read: (path) => files.get(path) ?? new Uint8Array(),
  };
}
