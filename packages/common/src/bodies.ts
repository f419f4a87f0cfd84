import { Readable, Transform, type TransformCallback, pipeline } from 'node:stream';
import { declaredLength } from './headers.ts';
import type { HttpBody, HttpResponse } from './http.ts';
import { ignore } from './ignore.ts';

const SMALL_BODY_BYTES = 16 * 1024;

export function discardBody(body: HttpBody): void {
  if (body instanceof Readable) body.on('error', ignore).destroy();
}

/** The bytes of a small body, if all of them are here already. It is then used up. */
export function takeIfWhole({ headers, body }: HttpResponse): Uint8Array | undefined {
  const length = declaredLength(headers) ?? 0;
  if (!body || length === 0 || length > SMALL_BODY_BYTES) return undefined;
  if (!(body instanceof Readable)) return body;
  if (body.destroyed || body.readableLength !== length) return undefined;
  const bytes = body.read(length) as Buffer;
  body.resume();
  return bytes;
}

/** Passes a stream on through `last`. An error or an early close at either end reaches the other. */
export function pipeThrough(source: Readable, last: Transform): Readable {
  return pipeline(source, last, ignore);
}

/** Fails a stream once it is longer than `maxBytes`. */
export function limitBytes(
  source: Readable,
  maxBytes: number,
  tooLarge: (seen: number) => Error,
): Readable {
  let seen = 0;
  const transform = (chunk: Buffer, _encoding: string, done: TransformCallback): void =>
    done((seen += chunk.length) > maxBytes ? tooLarge(seen) : null, chunk);
  return pipeThrough(source, new Transform({ transform }));
}

/**
 * Fails a stream that is not as long as its header says. The last byte is held back until the end,
 * so that a body that runs over or fails late never looks whole.
 */
export function expectLength(source: Readable, length: number): Readable {
  let seen = 0;
  let last: Buffer | undefined;
  const mismatch = (): Error =>
    new Error(
      `The body has ${seen > length ? 'more than' : `${seen} of`} the ${length} bytes that its Content-Length says`,
    );
  return pipeThrough(
    source,
    new Transform({
      transform(chunk: Buffer, _encoding, done: TransformCallback) {
        seen += chunk.length;
        if (seen > length) return done(mismatch());
        if (seen < length) return done(null, chunk);
        last ??= chunk.subarray(-1);
        return done(null, chunk.subarray(0, -1));
      },
      flush: (done: TransformCallback) => done(seen === length ? null : mismatch(), last),
    }),
  );
}
