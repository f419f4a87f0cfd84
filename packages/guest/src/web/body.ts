import {
  type Bytes,
  NO_BYTES,
  decodeKeepingBom,
  decodeText,
  encodeText,
  viewBytes,
} from '../host/bytes.ts';
import { Blob, blobBytes } from './blob.ts';
import { teeWithCopies } from './clone-stream.ts';
import { FormData } from './form-data.ts';
import type { Headers } from './headers.ts';
import { extractMimeType } from './mime-type.ts';
import { decodeMultipart, encodeMultipart } from './multipart.ts';
import { isDisturbed, readAll, streamOf, streamOfChunks } from './streams.ts';
import { parseQuery } from './url-search-params.ts';
import { toText } from './webidl.ts';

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
    return { source: streamOfChunks(init as AsyncIterable<unknown>) };
  }
  const type = init instanceof URLSearchParams ? 'application/x-www-form-urlencoded' : 'text/plain';
  return { source: encodeText(toText(init)), type: `${type};charset=UTF-8` };
}

/** Of streams that stand for a body's bytes, so that those can be sent on as they are. */
export const knownBytes = new WeakMap<ReadableStream, Bytes>();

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
      const [kept, copy] = teeWithCopies(body.#source);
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
      const bytes = this.#source;
      this.#source = streamOf(bytes);
      knownBytes.set(this.#source, bytes);
      if (this.#used) this.#source.getReader();
    }
    return this.#source;
  }

  get bodyUsed(): boolean {
    return this.#used || (this.#source instanceof ReadableStream && isDisturbed(this.#source));
  }

  async bytes(): Promise<Bytes> {
    return await this.#read();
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
    const bytes = await this.#read();
    const type = extractMimeType(this.headers.get('content-type'))?.toString();
    return new Blob([bytes], { type });
  }

  async formData(): Promise<FormData> {
    const bytes = await this.#read();
    const header = this.headers.get('content-type') ?? '';
    const type = extractMimeType(header);
    if (type?.essence === 'multipart/form-data')
      return decodeMultipart(bytes, type.parameters.get('boundary'));
    if (type?.essence !== 'application/x-www-form-urlencoded')
      throw new TypeError(`A body of type "${header}" cannot be read as a form`);
    const form = new FormData();
    for (const [name, value] of parseQuery(decodeKeepingBom(bytes))) form.append(name, value);
    return form;
  }
}
