// WASI's streams, without blocking: the program's timers and fetches must go on while one waits.
import type { IncomingBody, InputStream, OutputStream } from 'wasi:http/types@0.2.10';
import type { Bytes } from '../host/bytes.ts';
import { native } from './natives.ts';

const READ_BYTES = 65_536n;
const MAX_PAUSE_MS = 16;
/** jco does not tell of a client that has left, and serves nobody else until this request ends. */
const STALL_MS = 30_000;
/** What the bindings call the method that frees a resource. */
const DISPOSE = Symbol.dispose ?? Symbol.for('dispose');

export function drop(resource: object): void {
  (resource as Record<symbol, () => void>)[DISPOSE]?.();
}

/** The engine's event loop cannot wait for our streams, so they are asked again after a pause. */
async function retry<Value>(attempt: () => Value | undefined): Promise<Value> {
  for (let waited = 0, pause = 0; waited < STALL_MS; waited += pause) {
    const value = attempt();
    if (value !== undefined) return value;
    await new Promise((resolve) => native.setTimeout(resolve, pause));
    pause = Math.min(pause + 1, MAX_PAUSE_MS);
  }
  throw new Error(`The connection was silent for ${STALL_MS / 1000} s`);
}

/** Resources that the garbage collector must not free, such as a body whose stream is still open. */
export const kept: object[] = [];

export function readableOf(body: IncomingBody): ReadableStream<Bytes> {
  kept.push(body);
  const input: InputStream = body.stream();
  function read(): Bytes | null | undefined {
    try {
      const chunk = input.read(READ_BYTES);
      return chunk.length > 0 ? chunk : undefined;
    } catch (error) {
      if ((error as { payload?: { tag: string } }).payload?.tag === 'closed') return null;
      throw new Error('The request body broke off', { cause: error });
    }
  }
  return new native.ReadableStream<Bytes>(
    {
      async pull(controller) {
        const chunk = await retry(read);
        if (chunk) controller.enqueue(chunk);
        else controller.close();
      },
    },
    { highWaterMark: 0 },
  );
}

export async function writeAll(output: OutputStream, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    const room = await retry(() => Number(output.checkWrite()) || undefined);
    output.write(bytes.slice(at, at + room));
    at += room;
  }
}
