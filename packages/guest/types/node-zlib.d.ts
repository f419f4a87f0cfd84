declare module 'node:zlib' {
  import type { Transform } from 'node:stream';

  type Data = string | ArrayBuffer | ArrayBufferView;
  type Done = (error: Error | null, result: Buffer) => void;
  export interface ZlibOptions {
    level?: number;
    windowBits?: number;
    memLevel?: number;
    strategy?: number;
    flush?: number;
    finishFlush?: number;
    dictionary?: Data;
    /** Brotli's settings, by `constants.BROTLI_PARAM_…`. */
    params?: Record<number, number>;
    /** More output than this throws. */
    maxOutputLength?: number;
  }
  export interface Zlib extends Transform {
    readonly bytesWritten: number;
    flush(callback?: () => void): void;
    flush(kind: number, callback?: () => void): void;
    close(callback?: () => void): void;
  }
  interface WithCallback {
    (data: Data, options: ZlibOptions, callback: Done): void;
    (data: Data, callback: Done): void;
  }
  type Blocking = (data: Data, options?: ZlibOptions) => Buffer;
  type Streaming = (options?: ZlibOptions) => Zlib;

  export const gzip: WithCallback;
  export const gzipSync: Blocking;
  export const createGzip: Streaming;
  export const gunzip: WithCallback;
  export const gunzipSync: Blocking;
  export const createGunzip: Streaming;
  export const deflate: WithCallback;
  export const deflateSync: Blocking;
  export const createDeflate: Streaming;
  export const inflate: WithCallback;
  export const inflateSync: Blocking;
  export const createInflate: Streaming;
  export const deflateRaw: WithCallback;
  export const deflateRawSync: Blocking;
  export const createDeflateRaw: Streaming;
  export const inflateRaw: WithCallback;
  export const inflateRawSync: Blocking;
  export const createInflateRaw: Streaming;
  export const unzip: WithCallback;
  export const unzipSync: Blocking;
  export const createUnzip: Streaming;
  export const brotliCompress: WithCallback;
  export const brotliCompressSync: Blocking;
  export const createBrotliCompress: Streaming;
  export const brotliDecompress: WithCallback;
  export const brotliDecompressSync: Blocking;
  export const createBrotliDecompress: Streaming;
  export function crc32(data: Data, start?: number): number;
  export const constants: Record<`Z_${string}` | `BROTLI_${string}`, number>;
}
