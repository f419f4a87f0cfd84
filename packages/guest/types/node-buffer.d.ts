type BufferEncoding =
  | 'utf8'
  | 'utf-8'
  | 'utf16le'
  | 'ucs2'
  | 'latin1'
  | 'binary'
  | 'ascii'
  | 'hex'
  | 'base64'
  | 'base64url';

type BufferNumber =
  | `${'Int' | 'UInt' | 'Uint'}${'8' | `${16 | 32}${'LE' | 'BE'}`}`
  | `${'Float' | 'Double'}${'LE' | 'BE'}`;
type BufferBigInt = `Big${'Int' | 'UInt' | 'Uint'}64${'LE' | 'BE'}`;
type BufferAccessors = Record<`read${BufferNumber}`, (offset?: number) => number> &
  Record<`read${BufferBigInt}`, (offset?: number) => bigint> &
  Record<`write${BufferNumber}`, (value: number, offset?: number) => number> &
  Record<`write${BufferBigInt}`, (value: bigint, offset?: number) => number>;

interface Buffer extends Uint8Array<ArrayBuffer>, BufferAccessors {
  toString(encoding?: BufferEncoding, start?: number, end?: number): string;
  toJSON(): { type: 'Buffer'; data: number[] };
  write(text: string, encoding?: BufferEncoding): number;
  write(text: string, offset: number, encoding?: BufferEncoding): number;
  write(text: string, offset: number, length: number, encoding?: BufferEncoding): number;
  equals(other: Uint8Array): boolean;
  compare(other: Uint8Array): number;
  copy(target: Uint8Array, targetStart?: number, start?: number, end?: number): number;
  slice(start?: number, end?: number): Buffer;
  subarray(start?: number, end?: number): Buffer;
  fill(
    value: string | number | Uint8Array,
    start?: number,
    end?: number,
    encoding?: BufferEncoding,
  ): this;
  includes(
    value: string | number | Uint8Array,
    offset?: number,
    encoding?: BufferEncoding,
  ): boolean;
  indexOf(value: string | number | Uint8Array, offset?: number, encoding?: BufferEncoding): number;
  lastIndexOf(
    value: string | number | Uint8Array,
    offset?: number,
    encoding?: BufferEncoding,
  ): number;
}

declare var Buffer: {
  prototype: Buffer;
  from(text: string, encoding?: BufferEncoding): Buffer;
  from(buffer: ArrayBufferLike, offset?: number, length?: number): Buffer;
  from(bytes: ArrayLike<number>): Buffer;
  alloc(size: number, fill?: string | number | Uint8Array, encoding?: BufferEncoding): Buffer;
  allocUnsafe(size: number): Buffer;
  byteLength(value: string | ArrayBuffer | ArrayBufferView, encoding?: BufferEncoding): number;
  compare(a: Uint8Array, b: Uint8Array): number;
  concat(parts: readonly Uint8Array[], length?: number): Buffer;
  isBuffer(value: unknown): value is Buffer;
  isEncoding(name: string): name is BufferEncoding;
};

declare module 'node:buffer' {
  export type Buffer = globalThis.Buffer;
  export const Buffer: typeof globalThis.Buffer;
  export const Blob: typeof globalThis.Blob;
  export const File: typeof globalThis.File;
  export function isUtf8(bytes: BufferSource): boolean;
  export function isAscii(bytes: Uint8Array): boolean;
}

declare module 'node:string_decoder' {
  export class StringDecoder {
    constructor(encoding?: BufferEncoding);
    write(bytes: Uint8Array): string;
    end(bytes?: Uint8Array): string;
  }
}
