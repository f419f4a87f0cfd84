// The project's own files, for a program that was built with them. The host keeps their bytes, so
// they take a request's memory only when it reads them. Paths have no slash at either end, and the
// project's root is ''.
import { type FileIndex, INDEX_LENGTH_BYTES } from '@cloche/runtime/abi/file-archive';
import { type Bytes, decodeText } from './bytes.ts';
import { ask } from './calls.ts';

const { parse } = JSON;

export interface FileStatus {
  isDirectory: boolean;
  size: number;
  /** When the project was built, in milliseconds since 1970. */
  modified: number;
  /** No two entries have the same. */
  inode: number;
}

interface Entry extends FileStatus {
  offset: number;
  names?: string[];
}

let entries: Map<string, Entry> | undefined;

function readArchive(offset: number, length: number): Bytes {
  return ask('files', { offset, length }).data;
}

function readIndex(): Map<string, Entry> {
  const head = readArchive(0, INDEX_LENGTH_BYTES);
  const length = head.length > 0 ? new DataView(head.buffer).getUint32(0, true) : 0;
  const { modified, files }: FileIndex = length
    ? (parse(decodeText(readArchive(INDEX_LENGTH_BYTES, length))) as FileIndex)
    : { modified: 0, files: [] };
  const found = new Map<string, Entry>();
  function add(path: string, size: number, offset: number, names?: string[]): Entry {
    const entry = { isDirectory: !!names, size, modified, inode: found.size + 1, offset, names };
    found.set(path, entry);
    if (path === '') return entry;
    const slash = path.lastIndexOf('/');
    const folder = path.slice(0, Math.max(slash, 0));
    (found.get(folder) ?? add(folder, 0, 0, [])).names?.push(path.slice(slash + 1));
    return entry;
  }
  add('', 0, 0, []);
  let offset = INDEX_LENGTH_BYTES + length;
  for (const [path, size] of files) {
    add(path, size, offset);
    offset += size;
  }
  return found;
}

function find(path: string): Entry | undefined {
  return (entries ??= readIndex()).get(path);
}

/** The first call reads the index. Make one at deploy, or every request has to. */
export const projectFiles = {
  stat: (path: string): FileStatus | undefined => find(path),

  /** The names in a folder, sorted. Undefined if there is no such folder. */
  list: (path: string): string[] | undefined => find(path)?.names?.toSorted(),

  /** Undefined if there is no such file. `end` is exclusive. */
  read(path: string, start = 0, end = Infinity): Bytes | undefined {
    const entry = find(path);
    if (!entry || entry.isDirectory) return undefined;
    return readArchive(entry.offset + start, Math.max(0, Math.min(end, entry.size) - start));
  },
};
