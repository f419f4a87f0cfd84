import { Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { pipeThrough } from '@cloche/common/bodies';
import { headerValue, withoutHeaders } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';

const MiB = 1024 * 1024;
const MAX_CODINGS = 3;

interface Coding {
  /** The window that the sender can make the decoder allocate, where that is large. */
  windowBytes: number;
  create(firstByte: number): Transform;
}

const gzip: Coding = { windowBytes: 0, create: () => zlib.createGunzip() };

const CODINGS = new Map<string, Coding>([
  ['gzip', gzip],
  ['x-gzip', gzip],
  // Some servers leave out the zlib header that this coding calls for.
  [
    'deflate',
    {
      windowBytes: 0,
      create: (first) => ((first & 0x0f) === 8 ? zlib.createInflate() : zlib.createInflateRaw()),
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

/** Takes memory from the server's budget, and returns the function that gives it back. */
export type Reserve = (bytes: number) => (() => void) | undefined;

async function* decode(source: Readable, coding: Coding, reserve: Reserve): AsyncGenerator<Buffer> {
  const chunks = source[Symbol.asyncIterator]();
  const first = (await chunks.next()).value as Buffer | undefined;
  if (!first) return;
  const release = coding.windowBytes > 0 ? reserve(coding.windowBytes) : (): void => {};
  if (!release) throw new TypeError('The server has no memory free to decompress this body');
  try {
    const whole = Readable.from(
      (async function* () {
        yield first;
        yield* chunks;
      })(),
      { objectMode: false },
    );
    yield* pipeThrough(whole, coding.create(first[0] ?? 0));
  } finally {
    release();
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
  for (const coding of codings.reverse()) {
    const source = body;
    body = Readable.from(decode(source, coding, reserve), { objectMode: false });
    body.once('close', () => source.destroy());
  }
  return {
    ...response,
    body,
    headers: withoutHeaders(response.headers, 'content-encoding', 'content-length'),
  };
}
