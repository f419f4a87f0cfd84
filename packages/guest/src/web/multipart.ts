// multipart/form-data, as HTML writes it and RFC 7578 reads it.
import { type Bytes, concatBytes, decodeKeepingBom, encodeText } from '../host/bytes.ts';
import { File, blobBytes } from './blob.ts';
import { decodeExtended, dispositionParameters } from './content-disposition.ts';
import { FormData } from './form-data.ts';

const BLANK_LINE = encodeText('\r\n\r\n');
const [TAB, LF, CR, SPACE, DASH] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];

const toCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
const escapeName = (text: string): string => text.replace(/[\r\n"]/g, encodeURIComponent);
const unescapeName = (text: string): string =>
  text.replace(/%(0D|0A|22)/gi, (escape) => decodeURIComponent(escape));

export function encodeMultipart(form: FormData): { bytes: Bytes; type: string } {
  const boundary = `----cloche-${crypto.randomUUID()}`;
  const parts: Bytes[] = [];
  for (const [name, value] of form) {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name="${escapeName(toCrlf(name))}"`;
    if (typeof value === 'string') {
      parts.push(encodeText(`${head}\r\n\r\n${toCrlf(value)}\r\n`));
    } else {
      const type = value.type || 'application/octet-stream';
      const fileHead = `${head}; filename="${escapeName(value.name)}"\r\nContent-Type: ${type}\r\n\r\n`;
      parts.push(encodeText(fileHead), blobBytes(value), encodeText('\r\n'));
    }
  }
  parts.push(encodeText(`--${boundary}--\r\n`));
  return { bytes: concatBytes(parts), type: `multipart/form-data; boundary=${boundary}` };
}

function find(bytes: Bytes, pattern: Bytes, from: number): number {
  const first = pattern[0] ?? 0;
  for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1)) {
    let matched = 1;
    while (matched < pattern.length && bytes[at + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) return at;
  }
  return -1;
}

function malformed(reason: string): TypeError {
  return new TypeError(`The body is not valid multipart/form-data: ${reason}`);
}

/** By lower-case name. A line that begins with a space goes on from the one before. */
function readPartHeaders(head: string): Map<string, string> {
  const headers = new Map<string, string>();
  for (const line of head.replace(/\r\n[ \t]/g, ' ').split(/\r?\n/)) {
    const colon = line.indexOf(':');
    const name = line.slice(0, colon).trim().toLowerCase();
    if (colon > 0 && !headers.has(name)) headers.set(name, line.slice(colon + 1).trim());
  }
  return headers;
}

function decodeBase64(content: Bytes): Bytes {
  try {
    return Uint8Array.fromBase64(decodeKeepingBom(content));
  } catch {
    throw malformed('a part is not valid base64');
  }
}

function addPart(form: FormData, head: string, sent: Bytes): void {
  const headers = readPartHeaders(head);
  const disposition = headers.get('content-disposition') ?? '';
  const parameters = dispositionParameters(/^form-data\s*;/i.test(disposition) ? disposition : '');
  const read = (key: string): string | undefined => {
    const plain = parameters.get(key);
    return decodeExtended(parameters.get(`${key}*`)) ?? (plain && unescapeName(plain));
  };
  const name = read('name');
  if (name === undefined) throw malformed('a part has no name');

  const isBase64 = headers.get('content-transfer-encoding')?.toLowerCase() === 'base64';
  const content = isBase64 ? decodeBase64(sent) : sent;
  const filename = read('filename') ?? parameters.get('filename*');
  const type = headers.get('content-type') ?? 'text/plain';
  if (filename !== undefined) form.append(name, new File([content], filename, { type }));
  else form.append(name, decodeKeepingBom(content));
}

/** Whether a boundary that ends at `at` is a whole one, and not just the start of a longer line. */
function endsBoundary(bytes: Bytes, at: number): boolean {
  if (bytes[at] === DASH) return bytes[at + 1] === DASH;
  let next = at;
  while (bytes[next] === SPACE || bytes[next] === TAB) next++;
  return bytes[next] === CR || bytes[next] === LF;
}

function findBoundary(bytes: Bytes, boundary: Bytes, from: number): number {
  let at = find(bytes, boundary, from);
  while (at >= 0 && !endsBoundary(bytes, at + boundary.length))
    at = find(bytes, boundary, at + boundary.length);
  return at;
}

export function decodeMultipart(bytes: Bytes, boundary: string | undefined): FormData {
  if (!boundary) throw malformed('its Content-Type has no boundary');
  const delimiter = encodeText(`\r\n--${boundary}`);
  const opening = findBoundary(bytes, delimiter.subarray(2), 0);
  if (opening < 0) throw malformed('the boundary does not occur in it');

  const form = new FormData();
  let at = opening + delimiter.length - 2;
  while (bytes[at] !== DASH) {
    const headEnd = find(bytes, BLANK_LINE, at);
    const end = findBoundary(bytes, delimiter, at);
    if (headEnd < 0 || end < headEnd) throw malformed('it ends in the middle of a part');
    addPart(form, decodeKeepingBom(bytes.subarray(at, headEnd)), bytes.subarray(headEnd + 4, end));
    at = end + delimiter.length;
  }
  return form;
}
