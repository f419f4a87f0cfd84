import { type Bytes, NO_BYTES, decodeText, encodeText, viewBytes } from '../host/bytes.ts';
import { Blob, blobBytes } from './blob.ts';
import { FormData } from './form-data.ts';
import type { Headers } from './headers.ts';
import { headerParameters, tidyMimeType } from './mime-type.ts';
import { decodeMultipart, encodeMultipart } from './multipart.ts';
import { STREAM_CLASSES, isDisturbed, readAll, streamOf } from './streams.ts';

/** Bytes are only wrapped in a stream if the program asks for one. */
export type Source = Bytes | ReadableStream<Bytes> | null;

/** https://fetch.spec.whatwg.org/#concept-bodyinit-extract */
export function extractBody(init: unknown): { source: Source; type?: string } {
  if (init == null) return { source: null };
  if (typeof init === 'string')
    return { source: encodeText(init), type: 'text/plain;charset=UTF-8' };
  if (init instanceof ReadableStream) {
    if (init.locked || isDisturbed(init))
      throw new TypeError('The body stream is locked or already read');
    return { source: init as ReadableStream<Bytes> };
  }
  if (init instanceof Blob) return { source: blobBytes(init).slice(), type: init.type.trim() };
  if (init instanceof FormData) {
    const { bytes, type } = encodeMultipart(init);
    return { source: bytes, type };
  }
  const bytes = viewBytes(init);
  if (bytes) return { source: bytes.slice() };
  if (typeof init === 'object' && Symbol.asyncIterator in init) {
    // Node and Deno take these too, such as Node's own streams.
    return {
      source: STREAM_CLASSES.ReadableStream.from(
        init as AsyncIterable<Bytes>,
      ) as ReadableStream<Bytes>,
    };
  }
  const type = init instanceof URLSearchParams ? 'application/x-www-form-urlencoded' : 'text/plain';
  // oxlint-disable-next-line typescript/no-base-to-string -- Fetch turns any other value into text
  return { source: encodeText(String(init)), type: `${type};charset=UTF-8` };
}

/** Of streams that stand for a body's bytes, so that it keeps its length when it is sent on. */
export const knownLengths = new WeakMap<ReadableStream, number>();

/** Uses the body up. */
export let takeSource: (body: Body) => Source;
/** Leaves the body readable. */
export let copySource: (body: Body) => Source;

/** What Request and Response share: https://fetch.spec.whatwg.org/#body-mixin */
export abstract class Body {
  #source: Source;
  #used = false;

  static {
    takeSource = (body) => {
      body.#checkUsable();
      body.#used = body.#source !== null;
      return body.#source;
    };
    copySource = (body) => {
      body.#checkUsable();
      if (!(body.#source instanceof ReadableStream)) return body.#source?.slice() ?? null;
      const [kept, copy] = body.#source.tee();
      body.#source = kept;
      return copy;
    };
  }

  constructor(source: Source) {
    this.#source = source;
  }

  abstract get headers(): Headers;

  #checkUsable(): void {
    if (this.bodyUsed || (this.#source instanceof ReadableStream && this.#source.locked)) {
      throw new TypeError('The body has already been read. Call clone() first to read it twice.');
    }
  }

  async #read(): Promise<Bytes> {
    const source = takeSource(this);
    return source instanceof ReadableStream ? readAll(source) : (source ?? NO_BYTES.slice());
  }

  get body(): ReadableStream<Bytes> | null {
    if (this.#source instanceof Uint8Array) {
      const { length } = this.#source;
      this.#source = streamOf(this.#source);
      knownLengths.set(this.#source, length);
      if (this.#used) this.#source.getReader();
    }
    return this.#source;
  }

  get bodyUsed(): boolean {
    return this.#used || (this.#source instanceof ReadableStream && isDisturbed(this.#source));
  }

  bytes(): Promise<Bytes> {
    return this.#read();
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.#read()).buffer;
  }

  async text(): Promise<string> {
    return decodeText(await this.#read());
  }

  async json(): Promise<unknown> {
    return JSON.parse(decodeText(await this.#read()));
  }

  async blob(): Promise<Blob> {
    const type = tidyMimeType(this.headers.get('content-type') ?? '');
    return new Blob([await this.#read()], { type });
  }

  async formData(): Promise<FormData> {
    const type = this.headers.get('content-type') ?? '';
    const bytes = await this.#read();
    if (/^multipart\/form-data\s*(;|$)/i.test(type)) {
      return decodeMultipart(bytes, headerParameters(type).get('boundary'));
    }
    if (!/^application\/x-www-form-urlencoded\s*(;|$)/i.test(type)) {
      throw new TypeError(`A body of type "${type}" cannot be read as a form`);
    }
    const form = new FormData();
    // The leading & keeps a leading ? from being dropped.
    for (const [name, value] of new URLSearchParams(`&${decodeText(bytes)}`))
      form.append(name, value);
    return form;
  }
}
