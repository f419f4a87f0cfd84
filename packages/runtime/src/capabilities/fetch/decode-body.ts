import { Readable, type Transform, finished } from 'node:stream';
import zlib from 'node:zlib';
import { headerValue, withoutHeaders } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import type { Release } from '../../sandbox/admission.ts';
import type { MainScope } from '../capability.ts';
import { Unwrap } from './unwrap.ts';
import { GZIP, ZLIB, isZlib } from './wrappers.ts';

const MiB = 1024 * 1024;
const MAX_CODINGS = 3;

interface Coding {
  /** The window that the sender can make the decoder allocate, where that is large. */
  windowBytes: number;
  create(firstByte: number): Transform;
}

const gzip: Coding = { windowBytes: 0, create: () => new Unwrap(GZIP) };

const CODINGS = new Map<string, Coding>([
  ['gzip', gzip],
  ['x-gzip', gzip],
  // Some servers leave out the zlib header that this coding calls for.
  [
    'deflate',
    {
      windowBytes: 0,
      create: (first) => (isZlib(first) ? new Unwrap(ZLIB) : zlib.createInflateRaw()),
    },
  ],
  ['br', { windowBytes: 16 * MiB, create: () => zlib.createBrotliDecompress() }],
  // RFC 9659 limits the window to 8 MiB in HTTP.
  [
    'zstd',
    {
      windowBytes: 8 * MiB,
      create: () =>
        zlib.createZstdDecompress({ params: { [zlib.constants.ZSTD_d_windowLogMax]: 23 } }),
    },
  ],
]);

type Reserve = MainScope['reserveMemory'];

/**
 * A body with one coding undone. Its decoder is made at the first read. Destroying it lets go of the
 * source, the decoder and its memory at once, even while a read waits for a silent upstream.
 */
class DecodedBody extends Readable {
  #source: Readable;
  #coding: Coding;
  #reserve: Reserve;
  #started = false;
  #decoder: Transform | undefined;
  #release: Release | undefined;

  constructor(source: Readable, coding: Coding, reserve: Reserve) {
    super();
    this.#source = source.on('error', ignore);
    this.#coding = coding;
    this.#reserve = reserve;
  }

  override _read(): void {
    this.#decoder?.resume();
    if (this.#started) return;
    this.#started = true;
    finished(this.#source, (error) => {
      if (error) this.destroy(error);
      else if (!this.#decoder) this.push(null);
    });
    this.#source.once('data', (first: Buffer) => this.#decode(first));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#source.destroy();
    this.#decoder?.destroy();
    this.#release?.();
    done(error);
  }

  #decode(first: Buffer): void {
    const { windowBytes } = this.#coding;
    if (this.destroyed) return;
    if (windowBytes > 0 && !(this.#release = this.#reserve(windowBytes)))
      return void this.destroy(
        new TypeError('The server has no memory free to decompress this body'),
      );
    const decoder = (this.#decoder = this.#coding.create(first[0] ?? 0));
    decoder
      .on('data', (chunk: Buffer) => this.push(chunk) || decoder.pause())
      .on('end', () => this.push(null))
      .on('error', (error) => this.destroy(error))
      .write(first);
    this.#source.pipe(decoder);
  }
}

/** Undoes Content-Encoding as the body is read, so a small body that expands hugely costs no memory. */
export function decodeResponse(response: HttpResponse, reserve: Reserve): HttpResponse {
  const names = headerValue(response.headers, 'content-encoding')?.toLowerCase().split(',') ?? [];
  const codings = names.flatMap((name) => CODINGS.get(name.trim()) ?? []);
  const known =
    codings.length > 0 && codings.length === names.length && codings.length <= MAX_CODINGS;
  if (!known || response.body === null || response.status === 206) return response;

  let body =
    response.body instanceof Readable
      ? response.body
      : Readable.from([response.body], { objectMode: false });
  for (const coding of codings.reverse()) body = new DecodedBody(body, coding, reserve);
  return {
    ...response,
    body,
    headers: withoutHeaders(response.headers, 'content-encoding', 'content-length'),
  };
}
