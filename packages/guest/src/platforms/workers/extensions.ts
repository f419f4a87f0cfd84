// The small things that Workers add to the web's APIs.
import { type Bytes, Headers, concatBytes, encodeText, viewBytes } from '../../engine-api.ts';

function toBytes(chunk: unknown): Bytes {
  const bytes = typeof chunk === 'string' ? encodeText(chunk) : viewBytes(chunk)?.slice();
  if (bytes) return bytes;
  throw new TypeError('This stream takes only bytes and strings');
}

class IdentityTransformStream extends TransformStream<unknown, Bytes> {
  constructor() {
    super({ transform: (chunk, output) => output.enqueue(toBytes(chunk)) });
  }
}

class FixedLengthStream extends TransformStream<unknown, Bytes> {
  constructor(length: number | bigint) {
    let left = Number(length);
    if (!Number.isSafeInteger(left) || left < 0)
      throw new TypeError('The length of a FixedLengthStream must be a whole number from 0');
    super({
      transform(chunk, output) {
        const bytes = toBytes(chunk);
        if ((left -= bytes.length) < 0)
          throw new TypeError(`More than ${length} bytes were written to a FixedLengthStream`);
        output.enqueue(bytes);
      },
      flush() {
        if (left > 0) throw new TypeError(`A FixedLengthStream was closed ${left} bytes short`);
      },
    });
  }
}

/** Web Crypto digests all at once, so the chunks are kept until the stream closes. */
class DigestStream extends WritableStream<unknown> {
  readonly digest: Promise<ArrayBuffer>;
  bytesWritten = 0n;

  constructor(algorithm: AlgorithmIdentifier) {
    const chunks: Bytes[] = [];
    const { promise, resolve, reject } = Promise.withResolvers<ArrayBuffer>();
    super({
      write: (chunk) => {
        const bytes = toBytes(chunk);
        chunks.push(bytes);
        this.bytesWritten += BigInt(bytes.length);
      },
      close: () => resolve(crypto.subtle.digest(algorithm, concatBytes(chunks))),
      abort: reject,
    });
    this.digest = promise;
    promise.catch(() => {});
  }
}

function timingSafeEqual(a: unknown, b: unknown): boolean {
  const [left, right] = [viewBytes(a), viewBytes(b)];
  if (!left || !right) throw new TypeError('timingSafeEqual takes two ArrayBuffers or views');
  if (left.length !== right.length)
    throw new TypeError('The buffers given to timingSafeEqual must have the same byte length');
  return left.reduce((difference, byte, at) => difference | (byte ^ right[at]!), 0) === 0;
}

function wait(ms: number, { signal }: { signal?: AbortSignal } = {}): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const timer = setTimeout(resolve, ms);
    signal?.addEventListener('abort', () => {
      clearTimeout(timer);
      reject(signal.reason);
    });
  });
}

function getAll(this: Headers, name: unknown): string[] {
  if (String(name).toLowerCase() === 'set-cookie') return this.getSetCookie();
  throw new TypeError('getAll works only for Set-Cookie. Use get for other headers.');
}

export function extend(target: object, members: object): void {
  for (const [name, value] of Object.entries(members))
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

export function installExtensions(withSubtle: boolean): void {
  extend(globalThis, { IdentityTransformStream, FixedLengthStream, scheduler: { wait } });
  extend(Headers.prototype, { getAll });
  extend(Object.getPrototypeOf(crypto) as object, { DigestStream });
  if (withSubtle) extend(SubtleCrypto.prototype, { timingSafeEqual });
}
