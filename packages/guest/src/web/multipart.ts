// multipart/form-data, as HTML writes it and RFC 7578 reads it.
import { type Bytes, concatBytes, encodeText } from '../host/bytes.ts';
import { File, blobBytes } from './blob.ts';
import { FormData } from './form-data.ts';
import { headerParameters } from './mime-type.ts';

const keepingBom = new TextDecoder('utf-8', { ignoreBOM: true });
const BLANK_LINE = encodeText('\r\n\r\n');
const DASH = 0x2d;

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

function addPart(form: FormData, head: string, content: Bytes): void {
  const disposition = /^content-disposition:[ \t]*form-data(.*)$/im.exec(head)?.[1] ?? '';
  const parameters = headerParameters(disposition);
  const name = parameters.get('name');
  if (name === undefined) throw malformed('a part has no name');

  const extended = /^utf-8'[^']*'(.*)$/i.exec(parameters.get('filename*') ?? '')?.[1];
  const filename = parameters.get('filename');
  if (extended === undefined && filename === undefined) {
    form.append(unescapeName(name), content.length > 0 ? keepingBom.decode(content) : '');
    return;
  }
  const type = /^content-type:(.*)$/im.exec(head)?.[1]?.trim() ?? 'text/plain';
  const decoded =
    extended === undefined ? unescapeName(filename ?? '') : decodeURIComponent(extended);
  form.append(unescapeName(name), new File([content], decoded, { type }));
}

export function decodeMultipart(bytes: Bytes, boundary: string | undefined): FormData {
  if (!boundary) throw malformed('its Content-Type has no boundary');
  const delimiter = encodeText(`\r\n--${boundary}`);
  const opening = find(bytes, delimiter.subarray(2), 0);
  if (opening < 0) throw malformed('the boundary does not occur in it');

  const form = new FormData();
  let at = opening + delimiter.length - 2;
  while (bytes[at] !== DASH || bytes[at + 1] !== DASH) {
    const headEnd = find(bytes, BLANK_LINE, at);
    const end = find(bytes, delimiter, at);
    if (headEnd < 0 || end < headEnd) throw malformed('it ends in the middle of a part');
    addPart(form, keepingBom.decode(bytes.subarray(at, headEnd)), bytes.subarray(headEnd + 4, end));
    at = end + delimiter.length;
  }
  return form;
}
