import { type Bytes, concatBytes } from '../bytes.ts';

export function streamOf(bytes: Bytes): ReadableStream<Bytes> {
  return new ReadableStream({
    start(controller) {
      if (bytes.length > 0) controller.enqueue(bytes);
      controller.close();
    },
  });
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

/** The engine's streams predate `for await`. */
export function installStreamIteration(): void {
  async function* values(
    this: ReadableStream<unknown>,
    options?: { preventCancel?: boolean },
  ): AsyncGenerator {
    const reader = this.getReader();
    let leftEarly = false;
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        leftEarly = true;
        yield next.value;
        leftEarly = false;
      }
    } finally {
      if (leftEarly && !options?.preventCancel) await reader.cancel();
      reader.releaseLock();
    }
  }
  const method = { value: values, writable: true, configurable: true };
  Object.defineProperties(ReadableStream.prototype, {
    values: method,
    [Symbol.asyncIterator]: method,
  });
}
