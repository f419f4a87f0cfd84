// Transferring an object gives a new one that takes over its work, and leaves the old one useless:
// https://html.spec.whatwg.org/multipage/structured-data.html#transferable-objects
import { STREAM_CLASSES } from './streams.ts';

export interface Transfer<Item extends object = object> {
  type: abstract new (...args: never[]) => Item;
  isDetached(item: Item): boolean;
  /**
   * Gives the new object, and what detaches the old one. That is called only if the whole value
   * could be cloned.
   */
  prepare(item: Item): [moved: object, detach: () => void];
}

const transfers: Transfer[] = [];

export function makeTransferable<Item extends object>(transfer: Transfer<Item>): void {
  transfers.push(transfer);
}

export function transferOf(item: unknown): Transfer | undefined {
  return transfers.find(({ type }) => item instanceof type);
}

function connect(from: ReadableStream, to: WritableStream): void {
  // A failure reaches the program through the streams at either end.
  from.pipeTo(to).catch(() => {});
}

function moveReadable(stream: ReadableStream): [ReadableStream, () => void] {
  const { readable, writable } = new TransformStream();
  return [readable, () => connect(stream, writable)];
}

function moveWritable(stream: WritableStream): [WritableStream, () => void] {
  const { readable, writable } = new TransformStream();
  return [writable, () => connect(readable, stream)];
}

const streams = STREAM_CLASSES as unknown as typeof globalThis;

makeTransferable<ReadableStream>({
  type: streams.ReadableStream,
  isDetached: (stream) => stream.locked,
  prepare: moveReadable,
});
makeTransferable<WritableStream>({
  type: streams.WritableStream,
  isDetached: (stream) => stream.locked,
  prepare: moveWritable,
});
makeTransferable<TransformStream>({
  type: streams.TransformStream,
  isDetached: ({ readable, writable }) => readable.locked || writable.locked,
  prepare(stream) {
    const [readable, detachReadable] = moveReadable(stream.readable);
    const [writable, detachWritable] = moveWritable(stream.writable);
    const moved = Object.defineProperties(new TransformStream(), {
      readable: { value: readable },
      writable: { value: writable },
    });
    return [moved, () => (detachReadable(), detachWritable())];
  },
});
