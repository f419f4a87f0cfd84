// The engine's own streams predate much of the standard: iteration, byte streams, abort signals.
import * as standard from 'web-streams-polyfill';
import { type Bytes, concatBytes, encodeText, viewBytes } from '../host/bytes.ts';
import { describeClass } from '../reporting/inspect.ts';

export const STREAM_CLASSES = { ...standard };

for (const [name, type] of Object.entries(STREAM_CLASSES)) {
  describeClass<object>(type, name, (stream) =>
    'locked' in stream ? { locked: stream.locked } : {},
  );
}

const { from: fromIterable } = standard.ReadableStream as { from: (items: unknown) => unknown };
// Node and browsers take a string, and give its characters.
Object.assign(standard.ReadableStream, {
  from: (items: unknown) => fromIterable(typeof items === 'string' ? Object(items) : items),
});

// The library cannot name the prototype that the language's async iterators share, and makes its own.
Object.setPrototypeOf(
  Object.getPrototypeOf(new standard.ReadableStream().values()),
  Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}.prototype)) as object,
);

/** As in Node, the chunks may be text or any kind of bytes. */
export function streamOfChunks(chunks: AsyncIterable<unknown>): ReadableStream<Bytes> {
  const reader = standard.ReadableStream.from(chunks).getReader();
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await reader.read();
        if (done) return controller.close();
        const bytes = typeof value === 'string' ? encodeText(value) : viewBytes(value);
        // A generator may fill the same buffer again, and whoever reads checks what is not bytes.
        controller.enqueue(bytes?.slice() ?? (value as Bytes));
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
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
