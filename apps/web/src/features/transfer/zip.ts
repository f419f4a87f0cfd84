import { unzipSync, zipSync } from 'fflate';
import { type Bytes, toBytes, toText } from '../../lib/bytes.ts';
import type { Contents } from '../../state/project/contents.ts';
import { type ImportFilter, type IncomingEntry, toContents, withoutTopFolder } from './incoming.ts';

/** macOS writes names in UTF-8 without saying so, and they then come out a byte a character. */
function repairName(name: string): string {
  return /[\u0100-\uffff]/.test(name)
    ? name
    : (toText(Uint8Array.from(name, (char) => char.charCodeAt(0))) ?? name);
}

export function readZip(name: string, archive: Uint8Array, filter: ImportFilter): Contents {
  let entries: IncomingEntry[];
  try {
    // An entry is unpacked into a buffer of its declared size, so one that lies cannot grow past it.
    const unpacked = unzipSync(archive, {
      filter: (entry) =>
        filter.admit(entry.name, Math.max(entry.originalSize, entry.compression ? 0 : entry.size)),
    });
    entries = Object.entries(unpacked).map(([path, bytes]) => ({ path: repairName(path), bytes }));
  } catch (error) {
    throw error instanceof Error && 'code' in error
      ? new Error(`${name} cannot be read as a zip file: ${error.message}.`)
      : error;
  }
  const contents = toContents(filter.takeSecrets(withoutTopFolder(entries), true));
  if (Object.keys(contents.files).length === 0) throw new Error(`${name} has no files.`);
  return contents;
}

/** The top folder lets it unpack tidily. */
export function writeZip(folder: string, { files, folders }: Contents): Bytes {
  const entries = [
    ...folders.map((path) => [`${folder}/${path}/`, new Uint8Array()] as const),
    ...Object.entries(files).map(
      ([path, content]) => [`${folder}/${path}`, toBytes(content)] as const,
    ),
  ];
  return zipSync(Object.fromEntries(entries)) as Bytes;
}
