// A message as bytes: the length of its JSON, the JSON, and then the contents of its buffers and blobs.
import { type Extension, parseValue, stringifyValue } from '../../host/tagged-json.ts';
import {
  Blob,
  type Bytes,
  File,
  blobBytes,
  concatBytes,
  decodeText,
  encodeText,
} from '../../engine-api.ts';

const clone = structuredClone;
const HEAD_BYTES = 4;

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1);

/** Throws a DataCloneError for what `structuredClone` refuses. */
export function encodeMessage(message: unknown): Bytes {
  const parts: Bytes[] = [];
  let size = 0;
  function attach(bytes: Bytes): number[] {
    parts.push(bytes);
    return [size, (size += bytes.length)];
  }
  const write: Extension['write'] = (value) => {
    if (value instanceof ArrayBuffer)
      return ['Bytes', attach(new Uint8Array(value)), value.resizable && value.maxByteLength];
    if (ArrayBuffer.isView(value)) {
      const { length = value.byteLength } = value as { length?: number };
      return ['BytesView', tagOf(value), value.buffer, value.byteOffset, length];
    }
    if (value instanceof File)
      return ['File', attach(blobBytes(value)), value.type, value.name, value.lastModified];
    if (value instanceof Blob) return ['Blob', attach(blobBytes(value)), value.type];
    if (value instanceof DOMException) return ['DOMException', value.message, value.name];
    if (tagOf(value) !== 'CryptoKey') return undefined;
    throw new DOMException('A CryptoKey cannot be posted. Export it first.', 'DataCloneError');
  };
  const json = encodeText(stringifyValue(clone(message), write));
  const head = new Uint8Array(HEAD_BYTES);
  new DataView(head.buffer).setUint32(0, json.length);
  return concatBytes([head, json, ...parts]);
}

export function decodeMessage(bytes: Bytes): unknown {
  const jsonEnd = HEAD_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  const json = decodeText(bytes.subarray(HEAD_BYTES, jsonEnd));
  return parseValue(json, readersOf(bytes.subarray(jsonEnd)));
}

function readersOf(attached: Bytes): Extension['readers'] {
  type Range = [start: number, end: number];
  return {
    Bytes([start, end]: Range, maxByteLength: number | false) {
      const options = maxByteLength === false ? undefined : { maxByteLength };
      const buffer = new ArrayBuffer(end - start, options);
      new Uint8Array(buffer).set(attached.subarray(start, end));
      return buffer;
    },
    BytesView: (type: 'Uint8Array', buffer: ArrayBuffer, offset: number, length: number) =>
      new globalThis[type](buffer, offset, length),
    Blob: (range: Range, type: string) => new Blob([attached.subarray(...range)], { type }),
    File: (range: Range, type: string, name: string, lastModified: number) =>
      new File([attached.subarray(...range)], name, { type, lastModified }),
    DOMException: (message: string, name: string) => new DOMException(message, name),
  };
}
