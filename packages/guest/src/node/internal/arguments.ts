// How Node's modules take bytes, give them back, and refuse bad arguments.
import { Buffer } from 'node:buffer';
import { type Bytes, viewBytes } from '../../engine-api.ts';

export type Callback<Value> = (error: unknown, value?: Value) => void;

export function coded(type: ErrorConstructor, code: string, message: string): Error {
  return Object.assign(new type(message), { code });
}

export function toBytes(data: unknown, encoding?: unknown, name = 'data'): Bytes {
  const bytes = viewBytes(
    typeof data === 'string'
      ? Buffer.from(data, encoding === 'buffer' ? undefined : (encoding as BufferEncoding))
      : data,
  );
  if (bytes) return bytes;
  const message = `The "${name}" argument must be a string or bytes, not ${typeof data}`;
  throw coded(TypeError, 'ERR_INVALID_ARG_TYPE', message);
}

export function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function encoded(bytes: Uint8Array, encoding?: unknown): Buffer | string {
  const buffer = toBuffer(bytes);
  return encoding && encoding !== 'buffer' ? buffer.toString(encoding as BufferEncoding) : buffer;
}

export function requireCallback<Value>(callback: unknown): Callback<Value> {
  if (typeof callback === 'function') return callback as Callback<Value>;
  throw coded(TypeError, 'ERR_INVALID_ARG_TYPE', 'The "callback" argument must be a function');
}

/** What the callback throws is an uncaught exception, and no rejection. */
export function callBack<Value>(callback: Callback<Value>, work: Promise<Value>): void {
  work.then(
    (value) => queueMicrotask(() => callback(null, value)),
    (error: unknown) => queueMicrotask(() => callback(error)),
  );
}
