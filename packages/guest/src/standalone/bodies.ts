import type { BodyRef } from '@cloche/runtime/abi/bodies';
import type { Bytes } from '../host/bytes.ts';
import { native } from './natives.ts';

interface Sink {
  controller: ReadableStreamDefaultController<Bytes>;
  acknowledge?: (wanted: boolean) => void;
}

export interface Outgoing {
  body: Bytes | ReadableStream<Bytes> | null;
  /** Present if it is certain. */
  length?: number;
}

const sources = new Map<number, ReadableStreamDefaultReader<Bytes>>();
const sinks = new Map<number, Sink>();
const lengths = new Map<number, number | undefined>();
/** The lengths that the program has been told, and may have copied to a body that it changed. */
export const givenLengths = new Set<number>();

export function addSource(handle: number, body: ReadableStream<Bytes>, length?: number): void {
  sources.set(handle, body.getReader());
  lengths.set(handle, length);
  if (length !== undefined) givenLengths.add(length);
}

export async function read(handle: number): Promise<Bytes | undefined> {
  return (await sources.get(handle)?.read())?.value;
}

export function cancel(handle: number): void {
  sources
    .get(handle)
    ?.cancel()
    .catch(() => {});
}

export function claim(ref: BodyRef, payload: Bytes): Outgoing {
  if (ref.from === 'nowhere') return { body: null, length: ref.length };
  if (ref.from === 'payload') return { body: payload, length: payload.length };
  const { stream } = ref;
  if (ref.from === 'host') {
    const body = new native.ReadableStream<Bytes>({
      async pull(controller) {
        const chunk = await read(stream);
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      },
      cancel: () => cancel(stream),
    });
    return { body, length: lengths.get(stream) };
  }
  const body = new native.ReadableStream<Bytes>({
    start: (controller) => void sinks.set(stream, { controller }),
    pull: () => sinks.get(stream)?.acknowledge?.(true),
    cancel() {
      sinks.get(stream)?.acknowledge?.(false);
      sinks.delete(stream);
    },
  });
  return { body, length: ref.length };
}

export function write(handle: number, chunk: Bytes): Promise<boolean> {
  return new Promise((resolve) => {
    const sink = sinks.get(handle);
    if (!sink) return resolve(false);
    sink.acknowledge = resolve;
    sink.controller.enqueue(chunk);
  });
}

export function close(handle: number, failed: boolean): void {
  const controller = sinks.get(handle)?.controller;
  sinks.delete(handle);
  if (failed) controller?.error(new Error('The body failed'));
  else controller?.close();
}

export function failAll(): void {
  for (const handle of sinks.keys()) close(handle, true);
}
