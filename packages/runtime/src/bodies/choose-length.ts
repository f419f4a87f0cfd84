// A stream's Content-Length is often stale: `new Response(old.body.pipeThrough(t), old)` keeps the
// header of a body that it changes. This finds the length to send.
import type { Release } from '../sandbox/admission.ts';
import type { BodyTable, Outgoing } from './body-table.ts';
import { GuestStream } from './guest-stream.ts';

/** How much of a stream is held back, and for how long, to see where it really ends. */
const READ_AHEAD = { bytes: 4 * 1024 * 1024, ms: 250 };
/** What any stream may buffer, so it needs no reservation. */
const FREE_BYTES = 64 * 1024;

export interface LengthScope {
  bodies: BodyTable;
  reserveMemory: (bytes: number) => Release | undefined;
}

async function measure(
  stream: GuestStream,
  declared: number,
  { reserveMemory }: LengthScope,
): Promise<boolean> {
  const wanted = Math.min(declared, READ_AHEAD.bytes) + FREE_BYTES;
  const release = declared > FREE_BYTES ? reserveMemory(wanted) : undefined;
  if (release) stream.once('close', release);
  return stream.readAhead(release ? wanted : FREE_BYTES, READ_AHEAD.ms);
}

/**
 * Undefined sends the body in chunks, which show its end whatever its length. It gives a promise
 * only if the stream has to be measured.
 */
export function chooseLength(
  { body, length }: Outgoing,
  declared: number | undefined,
  scope: LengthScope,
): number | undefined | Promise<number | undefined> {
  if (body === null) return undefined;
  if (length !== undefined || declared === undefined) return length;
  // A length that the program has worked out itself is trusted, and is checked as the body goes.
  const guess = scope.bodies.givenLengths.has(declared) ? undefined : declared;
  if (!(body instanceof GuestStream)) return guess;
  body.declaredBytes = declared;
  return measure(body, declared, scope).then((ended) => {
    if (ended) return body.writtenBytes;
    return body.writtenBytes > declared ? undefined : guess;
  });
}
