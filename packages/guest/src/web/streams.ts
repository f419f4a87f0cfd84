// The engine's own streams predate much of the standard: iteration, byte streams, abort signals.
import * as standard from 'web-streams-polyfill';
import { type Bytes, concatBytes } from '../host/bytes.ts';
import { describeClass } from '../reporting/inspect.ts';

export const STREAM_CLASSES = { ...standard };

for (const [name, type] of Object.entries(STREAM_CLASSES)) {
  describeClass<object>(type, name, (stream) =>
    'locked' in stream ? { locked: stream.locked } : {},
  );
}

export function streamOf(bytes: Bytes): ReadableStream<Bytes> {
  return new ReadableStream({
    type: 'bytes',
    start(controller) {
      // Enqueueing takes the buffer away from whoever passed it.
      if (bytes.length > 0) controller.enqueue(bytes.slice());
      controller.close();
    },
  });
}

/** Whether it was ever read or cancelled, which the standard keeps in an internal slot. */
export function isDisturbed(stream: ReadableStream): boolean {
  return (stream as unknown as { _disturbed: boolean })._disturbed;
}

export function checkChunk(chunk: unknown): Bytes {
  if (chunk instanceof Uint8Array) return chunk as Bytes;
  throw new TypeError(
    `A body stream must give Uint8Array chunks, not ${typeof chunk}. Encode text with TextEncoder.`,
  );
}

export async function readAll(stream: ReadableStream<unknown>): Promise<Bytes> {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(checkChunk(next.value));
  }
  return concatBytes(chunks);
}
