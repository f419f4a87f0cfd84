// The project's own files, which are read-only. Its top folder is `/`.

declare namespace Deno {
  interface DirEntry {
    name: string;
    isFile: boolean;
    isDirectory: boolean;
    isSymlink: boolean;
  }
  interface FileInfo extends Omit<DirEntry, 'name'> {
    size: number;
    /** Each time is that of the deploy. */
    mtime: Date | null;
    atime: Date | null;
    birthtime: Date | null;
    ctime: Date | null;
    dev: number;
    ino: number | null;
    mode: number | null;
  }
  enum SeekMode {
    Start = 0,
    Current = 1,
    End = 2,
  }
  class FsFile implements Disposable {
    readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
    read(buffer: Uint8Array): Promise<number | null>;
    readSync(buffer: Uint8Array): number | null;
    seek(offset: number | bigint, whence: SeekMode): Promise<number>;
    seekSync(offset: number | bigint, whence: SeekMode): number;
    stat(): Promise<FileInfo>;
    statSync(): FileInfo;
    close(): void;
    [Symbol.dispose](): void;
  }

  function cwd(): string;
  function chdir(path: string | URL): void;
  function open(path: string | URL, options?: { read?: boolean; write?: false }): Promise<FsFile>;
  function openSync(path: string | URL, options?: { read?: boolean; write?: false }): FsFile;
  function readFile(
    path: string | URL,
    options?: { signal?: AbortSignal },
  ): Promise<Uint8Array<ArrayBuffer>>;
  function readFileSync(path: string | URL): Uint8Array<ArrayBuffer>;
  function readTextFile(path: string | URL, options?: { signal?: AbortSignal }): Promise<string>;
  function readTextFileSync(path: string | URL): string;
  function readDir(path: string | URL): AsyncIterable<DirEntry>;
  function readDirSync(path: string | URL): IteratorObject<DirEntry>;
  function realPath(path: string | URL): Promise<string>;
  function realPathSync(path: string | URL): string;
  function stat(path: string | URL): Promise<FileInfo>;
  function statSync(path: string | URL): FileInfo;
  function lstat(path: string | URL): Promise<FileInfo>;
  function lstatSync(path: string | URL): FileInfo;
}
