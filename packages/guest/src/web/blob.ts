import { type Bytes, concatBytes, decodeText, encodeText, viewBytes } from '../host/bytes.ts';
import { describeClass } from '../reporting/inspect.ts';
import { streamOf } from './streams.ts';
import {
  exposeInterface,
  isObject,
  toChoice,
  toDictionary,
  toText,
  toUnicode,
  tooFewArguments,
} from './webidl.ts';

/** The blob's own bytes, which the caller must not change. */
export let blobBytes: (blob: Blob) => Bytes;

function toType(type: unknown = ''): string {
  const text = toText(type);
  return /[^ -~]/.test(text) ? '' : text.toLowerCase();
}

/** WebIDL's clamped integer, in which a half rounds to the even side. */
function toOffset(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  const number = +(value as number);
  const rounded = Math.round(number);
  return rounded - number === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function toPart(part: unknown): Bytes | string {
  if (part instanceof Blob) return blobBytes(part);
  const buffer = ArrayBuffer.isView(part) ? part.buffer : part;
  if (buffer instanceof ArrayBuffer && buffer.detached) return '';
  return viewBytes(part) ?? toText(part);
}

/** https://w3c.github.io/FileAPI/#blob-section */
export class Blob {
  #bytes: Bytes;
  #type: string;

  static {
    blobBytes = (blob) => blob.#bytes;
  }

  constructor(parts: Iterable<unknown> = [], options?: BlobPropertyBag | null) {
    if (!isObject(parts)) throw new TypeError('A Blob is made from a list of parts');
    const converted: (Bytes | string)[] = [];
    for (const part of parts) converted.push(toPart(part));
    const given = toDictionary('a Blob', options);
    const { endings = 'transparent' } = given;
    const native = toChoice('endings', endings, ['transparent', 'native']) === 'native';
    this.#type = toType(given.type);
    this.#bytes = concatBytes(
      converted.map((part) =>
        typeof part === 'string' ? encodeText(native ? part.replace(/\r\n?/g, '\n') : part) : part,
      ),
    );
  }

  get size(): number {
    return this.#bytes.length;
  }
  get type(): string {
    return this.#type;
  }

  slice(start?: number, end?: number, type?: string): Blob {
    return new Blob([this.#bytes.subarray(toOffset(start), toOffset(end))], { type });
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
    if (arguments.length < 2) throw tooFewArguments('File', 2);
    super(parts ?? null, options);
    this.#name = toUnicode(name);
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
exposeInterface(Blob, { slice: 0 });
exposeInterface(File, { constructor: 2 });
