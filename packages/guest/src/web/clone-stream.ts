// The `tee` that cloning a body needs. The standard's own gives both branches the same chunks, so
// that whoever changes a chunk of one would change the other.
import { structuredClone } from './structured-clone.ts';

type Branch = { controller?: ReadableStreamDefaultController<unknown>; reason?: unknown };

function isByteStream(stream: ReadableStream): boolean {
  return Reflect.get(stream, '_readableStreamController') instanceof ReadableByteStreamController;
}

function copyChunk(chunk: unknown): unknown {
  // A structured clone would copy all of the buffer that the chunk is a part of.
  return chunk instanceof Uint8Array ? new Uint8Array(chunk) : structuredClone(chunk);
}

export function teeWithCopies<Chunk>(
  stream: ReadableStream<Chunk>,
): [ReadableStream<Chunk>, ReadableStream<Chunk>] {
  if (isByteStream(stream)) return stream.tee();
  const reader = stream.getReader();
  const branches: [Branch, Branch] = [{}, {}];
  const [kept, copied] = branches;
  /** Cancelling a branch waits for this: the source's end, or its being cancelled by both. */
  const ended = Promise.withResolvers<void>();
  let reading: Promise<void> | undefined;

  function end(how: (controller: ReadableStreamDefaultController<unknown>) => void): void {
    for (const branch of branches) {
      if (branch.controller) how(branch.controller);
      branch.controller = undefined;
    }
    ended.resolve();
  }
  const fail = (error: unknown): void => end((controller) => controller.error(error));
  async function read(): Promise<void> {
    const { done, value } = await reader.read();
    reading = undefined;
    if (done) return end((controller) => controller.close());
    copied.controller?.enqueue(copyChunk(value));
    kept.controller?.enqueue(value);
  }
  function open(branch: Branch): ReadableStream<Chunk> {
    return new ReadableStream({
      start: (controller) => void (branch.controller = controller),
      pull: () => (reading ??= read().catch(fail)),
      cancel(reason) {
        Object.assign(branch, { controller: undefined, reason });
        if (!kept.controller && !copied.controller)
          ended.resolve(reader.cancel([kept.reason, copied.reason]));
        return ended.promise;
      },
    }) as ReadableStream<Chunk>;
  }
  reader.closed.catch(fail);
  return [open(kept), open(copied)];
}
