// How a program's files are kept: the index's length in four bytes, the index as JSON, then the
// files' bytes in the index's order. The builder writes it, and only the guest reads it.
// It is part of the stored format `script/2`.

export const INDEX_LENGTH_BYTES = 4;

export interface FileIndex {
  /** When the project was built, in milliseconds since 1970. */
  modified: number;
  files: [path: string, size: number][];
}
