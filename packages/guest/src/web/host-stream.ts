import type { Bytes } from '../bytes.ts';
import { call, notify } from '../host.ts';
import type { AbortSignal } from './abort.ts';

/** Streams that nobody has read from, which the host can therefore pass on by itself. */
const untouched = new WeakMap<ReadableStream, number>();
const touched = new WeakSet<ReadableStream>();

/** A body that the host holds. Nothing is read from it until the program asks. */
export function openHostStream(handle: number, signal?: AbortSignal): ReadableStream<Bytes> {
  const touch = (): void => {
    untouched.delete(stream);
    touched.add(stream);
  };
  let cancelled = false;
  const stream = new ReadableStream<Bytes>(
    {
      start(controller) {
        signal?.addEventListener('abort', () => controller.error(signal.reason));
      },
      async pull(controller) {
        touch();
        const { value: more, data } = await call('read', { stream: handle });
        if (cancelled) return;
        if (more) controller.enqueue(data);
        else controller.close();
      },
      cancel() {
        touch();
        cancelled = true;
        notify('cancel', { stream: handle });
      },
    },
    { highWaterMark: 0 },
  );
  untouched.set(stream, handle);
  return stream;
}

export function isDisturbed(stream: ReadableStream): boolean {
  return touched.has(stream);
}

/** Takes the handle of a stream that can skip the guest altogether, and locks the stream. */
export function claimHandle(stream: ReadableStream): number | undefined {
  const handle = untouched.get(stream);
  if (handle !== undefined) stream.getReader();
  return handle;
}
