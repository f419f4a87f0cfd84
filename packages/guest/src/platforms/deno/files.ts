// The members of Deno that read files, and fetch for file: URLs.
import { type Bytes, Request, Response, projectFiles } from '../../engine-api.ts';
import { READ_ONLY } from './builder-contract.ts';
import { notSupported } from './errors.ts';
import { FsFile, toFileInfo } from './fs-file.ts';
import { type Path, fileError, find } from './paths.ts';

const WRITING = ['write', 'append', 'create', 'createNew', 'truncate'];
const keepingBom = new TextDecoder('utf-8', { ignoreBOM: true });

export function readFileSync(given: Path): Bytes {
  return projectFiles.read(find(given, 'readfile', 'file').path) as Bytes;
}

export function readTextFileSync(given: Path): string {
  const bytes = readFileSync(given);
  return bytes.length > 0 ? keepingBom.decode(bytes) : '';
}

function readDirSync(given: Path): Iterator<object> & Iterable<object> {
  const { path } = find(given, 'readdir', 'folder');
  return (projectFiles.list(path) ?? [])
    .map((name) => {
      const { isDirectory } = find(`/${path}/${name}`, 'readdir');
      return { name, isFile: !isDirectory, isDirectory, isSymlink: false };
    })
    .values();
}

function openSync(given: Path, options?: Record<string, unknown>): FsFile {
  if (WRITING.some((name) => options?.[name])) throw notSupported('Writing to a file', READ_ONLY);
  return new FsFile(find(given, 'open'));
}

const READERS: Record<string, (given: Path, options?: Record<string, unknown>) => unknown> = {
  readFile: readFileSync,
  readTextFile: readTextFileSync,
  open: openSync,
  stat: (given) => toFileInfo(find(given, 'stat')),
  lstat: (given) => toFileInfo(find(given, 'lstat')),
  realPath: (given) => `/${find(given, 'realpath').path}`,
  readLink(given) {
    find(given, 'readlink');
    throw fileError('EINVAL', 'readlink', given);
  },
};

export const FILE_MEMBERS: Record<string, unknown> = {
  readDirSync,
  async *readDir(given: Path): AsyncGenerator<object> {
    yield* readDirSync(given);
  },
};
for (const [name, read] of Object.entries(READERS)) {
  FILE_MEMBERS[`${name}Sync`] = read;
  FILE_MEMBERS[name] = async (given: Path, options?: { signal?: AbortSignal }) => {
    options?.signal?.throwIfAborted();
    return read(given, options);
  };
}

export function fetchFilesToo(): void {
  const fetchOthers = globalThis.fetch;
  globalThis.fetch = async function fetch(input: unknown, init?: RequestInit): Promise<never> {
    const url = input instanceof Request ? input.url : String(input);
    if (!/^file:/i.test(url)) return (await fetchOthers(input as string, init)) as never;
    const method = init?.method ?? (input instanceof Request ? input.method : 'GET');
    if (method.toUpperCase() !== 'GET') throw new TypeError('A file can only be fetched with GET');
    try {
      return new Response(readFileSync(new URL(url))) as never;
    } catch (cause) {
      throw new TypeError(`${url} is not a file of the project`, { cause });
    }
  };
}
