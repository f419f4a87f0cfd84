// What fetches and sockets share of connecting. Workers load this file too, so it must not import undici.
import { isIP } from 'node:net';
import type { HttpResponse } from '@cloche/common/http';
import { NotConnected } from './not-connected.ts';

export const CONNECT_MS = 10_000;
export const MAX_HEADER_BYTES = 64 * 1024;
const NOT_CONNECTED = [
  'ECONNREFUSED',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'EADDRNOTAVAIL',
  'UND_ERR_CONNECT_TIMEOUT',
];

export type Failure = NodeJS.ErrnoException & { reason?: string };

/** OpenSSL's own message is a line of codes and source files. */
function describe({ code = '', message, reason }: Failure): string {
  if (NOT_CONNECTED.includes(code)) return `could not connect (${code})`;
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER' || code === 'ERR_SSL_PACKET_LENGTH_TOO_LONG')
    return 'it does not speak TLS on this port. Should the URL begin with http:?';
  if (code === 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH')
    return 'the body is not as long as its Content-Length says. Correct that header, or leave it out.';
  return code.startsWith('ERR_SSL_') ? `the TLS handshake failed (${reason ?? code})` : message;
}

/** The origin of a URL, with an address in place of its name. */
export function originAt({ protocol, port }: URL, address: string): string {
  return `${protocol}//${isIP(address) === 6 ? `[${address}]` : address}${port && `:${port}`}`;
}

/** Tries the addresses in order, as long as nothing has been sent. */
export async function tryAddresses(
  url: URL,
  addresses: string[],
  attempt: (address: string) => Promise<HttpResponse>,
): Promise<HttpResponse> {
  let message = '';
  for (const address of addresses) {
    try {
      return await attempt(address);
    } catch (error) {
      message = `The fetch from ${url.host} failed: ${describe(error as Failure)}`;
      if (!NOT_CONNECTED.includes((error as Failure).code ?? '')) throw new TypeError(message);
    }
  }
  throw new NotConnected(message);
}
