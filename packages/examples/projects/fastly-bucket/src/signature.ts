// AWS Signature Version 4, for a request without a body.

export interface Credentials {
  accessKeyId: string;
  secretAccessKey: string;
}

export interface Signable {
  method: string;
  /** Its path must come from `canonicalPath`, and it has no query. */
  url: URL;
  region: string;
  /** As in 20130524T000000Z. */
  time: string;
  /** Further ones to sign, with names in lower case. */
  headers?: Record<string, string>;
}

const encode = (text: string): Uint8Array<ArrayBuffer> =>
  new TextEncoder().encode(text);

function hex(bytes: ArrayBuffer): string {
  return Array.from(new Uint8Array(bytes), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}

async function sha256(text: string): Promise<string> {
  return hex(await crypto.subtle.digest('SHA-256', encode(text)));
}

async function hmac(secret: ArrayBuffer, text: string): Promise<ArrayBuffer> {
  const key = await crypto.subtle.importKey(
    'raw',
    secret,
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['sign'],
  );
  return crypto.subtle.sign('HMAC', key, encode(text));
}

/** S3 wants each byte escaped once, unless it is a slash or unreserved. */
export function canonicalPath(path: string): string {
  const escapeByte = (char: string): string =>
    `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return unescape(path).replace(/[^\w.~/-]/g, escapeByte);
}

/** Gives the headers to send. */
export async function sign(
  { method, url, region, time, headers }: Signable,
  { accessKeyId, secretAccessKey }: Credentials,
): Promise<Record<string, string>> {
  const bodyHash = await sha256('');
  const signed = {
    ...headers,
    host: url.host,
    'x-amz-content-sha256': bodyHash,
    'x-amz-date': time,
  };
  const sorted = Object.entries(signed).sort(([a], [b]) => (a < b ? -1 : 1));
  const names = sorted.map(([name]) => name).join(';');
  const lines = sorted.map(([name, value]) => `${name}:${value}`);
  const canonical = [
    method,
    url.pathname,
    '',
    ...lines,
    '',
    names,
    bodyHash,
  ].join('\n');

  const scope = [time.slice(0, 8), region, 's3', 'aws4_request'];
  const toSign = [
    'AWS4-HMAC-SHA256',
    time,
    scope.join('/'),
    await sha256(canonical),
  ].join('\n');
  let key = encode(`AWS4${secretAccessKey}`).buffer;
  for (const part of [...scope, toSign]) key = await hmac(key, part);
  const credential = [accessKeyId, ...scope].join('/');
  return {
    ...signed,
    authorization: `AWS4-HMAC-SHA256 Credential=${credential}, SignedHeaders=${names}, Signature=${hex(key)}`,
  };
}
