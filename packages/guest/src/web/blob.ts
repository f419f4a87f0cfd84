import { type Bytes, concatBytes, decodeText, encodeText, viewBytes } from '../host/bytes.ts';
import { describeClass } from '../reporting/inspect.ts';
import { streamOf } from './streams.ts';

/** The blob's own bytes, which the caller must not change. */
export let blobBytes: (blob: Blob) => Bytes;

function toType(type: unknown = ''): string {
  const text = String(type);
  return /[^ -~]/.test(text) ? '' : text.toLowerCase();
}

/** https://w3c.github.io/FileAPI/#blob-section */
export class Blob {
  #bytes: Bytes;
  #type: string;

  static {
    blobBytes = (blob) => blob.#bytes;
  }

  constructor(parts: Iterable<unknown> = [], options?: BlobPropertyBag | null) {
    if (typeof parts !== 'object') throw new TypeError('A Blob is made from a list of parts');
    this.#bytes = concatBytes(
      [...parts].map((part) =>
        part instanceof Blob ? part.#bytes : (viewBytes(part) ?? encodeText(String(part))),
      ),
    );
    this.#type = toType(options?.type);
  }

  get size(): number {
    return this.#bytes.length;
  }
  get type(): string {
    return this.#type;
  }

  slice(start?: number, end?: number, type?: string): Blob {
    return new Blob([this.#bytes.subarray(start, end)], { type });
  }

  stream(): ReadableStream<Bytes> {
    return streamOf(this.#bytes);
  }
  async text(): Promise<string> {
    return decodeText(this.#bytes);
  }
  async bytes(): Promise<Bytes> {
    return this.#bytes.slice();
  }
  async arrayBuffer(): Promise<ArrayBuffer> {
    return this.#bytes.slice().buffer;
  }
}

export class File extends Blob {
  #name: string;
  #lastModified: number;

  constructor(parts: Iterable<unknown>, name: string, options?: FilePropertyBag | null) {
    if (name === undefined) throw new TypeError('A File needs its parts and a name');
    super(parts, options);
    this.#name = String(name).toWellFormed();
    this.#lastModified = Math.trunc(Number(options?.lastModified ?? Date.now())) || 0;
  }

  get name(): string {
    return this.#name;
  }
  get lastModified(): number {
    return this.#lastModified;
  }
}

describeClass(Blob, 'Blob', ({ size, type }) => ({ size, type }));
describeClass(File, 'File', ({ size, type, name, lastModified }) => ({
  size,
  type,
  name,
  lastModified,
}));
