import type { Bytes } from '../host/bytes.ts';
import { call, notify } from '../host/calls.ts';
import type { AbortSignal } from './abort.ts';
import { isDisturbed } from './streams.ts';

const handles = new WeakMap<ReadableStream, number>();

/** A body that the host holds. Nothing is read from it until the program asks. */
export function openHostStream(handle: number, signal?: AbortSignal): ReadableStream<Bytes> {
  let open = true;
  const stream = new ReadableStream({
    type: 'bytes',
    start(controller) {
      signal?.addEventListener('abort', () => {
        open = false;
        controller.error(signal.reason);
      });
    },
    async pull(controller) {
      let reply = await call('read', { stream: handle });
      while (reply.value && reply.data.length === 0) reply = await call('read', { stream: handle });
      if (!open) return;
      if (reply.value) return controller.enqueue(reply.data);
      controller.close();
      controller.byobRequest?.respond(0);
    },
    cancel() {
      open = false;
      notify('cancel', { stream: handle });
    },
  });
  handles.set(stream, handle);
  return stream;
}

/** Takes the handle of an unread stream, which can then skip the guest altogether, and locks it. */
export function claimHandle(stream: ReadableStream): number | undefined {
  const handle = isDisturbed(stream) ? undefined : handles.get(stream);
  if (handle !== undefined) stream.getReader();
  return handle;
}
