// Answers a fetch of a data: URL: https://fetch.spec.whatwg.org/#data-urls
import {
  type Bytes,
  type Request,
  type Response,
  adoptHeaders,
  assembleResponse,
  encodeText,
  parseMimeType,
} from '../engine-api.ts';

const BASE64_MARK = /; *base64$/i;

function percentDecode(text: string): Bytes {
  const bytes = encodeText(text);
  let length = 0;
  let copied = 0;
  // A URL is ASCII, so places in the text are places in the bytes.
  for (const { 0: run, index } of text.matchAll(/(?:%[\da-f]{2}){1,1024}/gi)) {
    bytes.copyWithin(length, copied, index);
    length += index - copied;
    bytes.set(Uint8Array.fromHex(run.replaceAll('%', '')), length);
    length += run.length / 3;
    copied = index + run.length;
  }
  return bytes.copyWithin(length, copied).slice(0, length + bytes.length - copied);
}

function decodeBase64(bytes: Bytes): Bytes {
  try {
    return Uint8Array.fromBase64(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes));
  } catch {
    throw new TypeError('The data: URL is not valid base64');
  }
}

function readDataUrl(href: string): { type: string; bytes: Bytes } {
  const comma = href.indexOf(',');
  if (comma < 0) throw new TypeError('A data: URL needs a comma before its data');
  const head = href.slice('data:'.length, comma).trim();
  const named = head.replace(BASE64_MARK, '');
  const type = parseMimeType(named.startsWith(';') ? `text/plain${named}` : named);
  const bytes = percentDecode(href.slice(comma + 1));
  return {
    type: type?.toString() ?? 'text/plain;charset=US-ASCII',
    bytes: named === head ? bytes : decodeBase64(bytes),
  };
}

export async function fetchData(request: Request): Promise<Response> {
  request.signal.throwIfAborted();
  const [url = ''] = request.url.split('#', 1);
  const { type, bytes } = readDataUrl(url);
  const headers = adoptHeaders([['content-type', type]], true);
  const body = request.method === 'HEAD' ? null : bytes;
  return assembleResponse(body, { statusText: 'OK', headers, type: 'basic', url });
}
