import { type Bytes, encodeText, viewBytes } from '../host/bytes.ts';
import { describeClass } from '../reporting/inspect.ts';
import { includeMixin, exposeInterface, toText } from './webidl.ts';

export function toBytes(chunk: unknown): Bytes {
  const bytes = viewBytes(chunk);
  if (bytes) return bytes;
  throw new TypeError(`This stream takes bytes, not ${typeof chunk}`);
}

export abstract class StreamPair<In, Out> {
  #pair: ReadableWritablePair<Out, In>;

  constructor(pair: ReadableWritablePair<Out, In>) {
    this.#pair = pair;
  }

  get readable(): ReadableStream<Out> {
    return this.#pair.readable;
  }
  get writable(): WritableStream<In> {
    return this.#pair.writable;
  }
}

/** https://encoding.spec.whatwg.org/#interface-textencoderstream */
export class TextEncoderStream extends StreamPair<unknown, Bytes> {
  #encoding = 'utf-8';

  constructor() {
    // A surrogate pair may be split between two chunks.
    let half = '';
    super(
      new TransformStream({
        transform(chunk, out) {
          const text = half + toText(chunk);
          half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
          if (text.length > half.length)
            out.enqueue(encodeText(text.slice(0, text.length - half.length)));
        },
        flush(out) {
          if (half) out.enqueue(encodeText(half));
        },
      }),
    );
  }

  get encoding(): string {
    return this.#encoding;
  }
}

/** https://encoding.spec.whatwg.org/#interface-textdecoderstream */
export class TextDecoderStream extends StreamPair<unknown, string> {
  #decoder: TextDecoder;

  constructor(label?: string, options?: TextDecoderOptions) {
    const decoder = new TextDecoder(label, options);
    const put = (out: TransformStreamDefaultController<string>, text: string): void => {
      if (text) out.enqueue(text);
    };
    super(
      new TransformStream({
        transform: (chunk, out) => put(out, decoder.decode(toBytes(chunk), { stream: true })),
        flush: (out) => put(out, decoder.decode()),
      }),
    );
    this.#decoder = decoder;
  }

  get encoding(): string {
    return this.#decoder.encoding;
  }
  get fatal(): boolean {
    return this.#decoder.fatal;
  }
  get ignoreBOM(): boolean {
    return this.#decoder.ignoreBOM;
  }
}

export function definePairInterface(
  type: { prototype: object },
  name: string,
  length: number,
): void {
  describeClass(type, name);
  includeMixin(type, StreamPair);
  exposeInterface(type, { constructor: length });
}

definePairInterface(TextEncoderStream, 'TextEncoderStream', 0);
definePairInterface(TextDecoderStream, 'TextDecoderStream', 0);
