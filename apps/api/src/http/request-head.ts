// What RFC 9112 asks a server to check in a request's head, and Node's parser does not.
import type { IncomingMessage } from 'node:http';
import { isIPv6 } from 'node:net';
import { listMembers } from '@cloche/common/headers';
import { ClocheError } from '@cloche/protocol';

/** A host and perhaps a port, by the grammar of RFC 3986, section 3.2. */
const AUTHORITY = /^(?:\[([\da-f:.]+)\]|(?:[\w.~!$&'()*+;=-]|%[\da-f]{2})*)(?::(\d*))?$/i;
const ABSOLUTE_TARGET = /^https?:\/\/([^/?#]+)(.*)$/is;
const MAX_PORT = 65_535;

type Head = Pick<IncomingMessage, 'method' | 'url' | 'httpVersion' | 'headers' | 'rawHeaders'>;

function invalid(message: string): ClocheError {
  return new ClocheError('INVALID_REQUEST', message);
}

function isAuthority(text: string): boolean {
  const match = AUTHORITY.exec(text);
  if (!match) return false;
  const [, address, port] = match;
  return (address === undefined || isIPv6(address)) && Number(port ?? 0) <= MAX_PORT;
}

/** Where in `rawHeaders` the values of Host are. */
function findHosts(raw: string[]): number[] {
  const found: number[] = [];
  for (let at = 0; at < raw.length; at += 2)
    if (raw[at]?.length === 4 && raw[at]?.toLowerCase() === 'host') found.push(at + 1);
  return found;
}

function checkTransferCoding({ headers, httpVersion }: Head): ClocheError | undefined {
  const given = headers['transfer-encoding'];
  if (given === undefined) return undefined;
  if (httpVersion === '1.0')
    return invalid('HTTP/1.0 has no Transfer-Encoding. Send Content-Length, or use HTTP/1.1.');
  if (listMembers(given).join() === 'chunked') return undefined;
  return new ClocheError(
    'NOT_IMPLEMENTED',
    'The only Transfer-Encoding that this server reads is "chunked". Name a compression in Content-Encoding instead.',
  );
}

/**
 * Returns the reason to refuse a request, if there is one. A target that is a whole URL is rewritten
 * as a path, and its host replaces the Host header (section 3.2.2), so later code meets one form.
 */
export function settleHead(head: Head): ClocheError | undefined {
  const { method, url = '/', headers, rawHeaders, httpVersion } = head;
  const [hostAt, another] = findHosts(rawHeaders);
  if (another !== undefined) return invalid('The request has several Host headers. Send one.');
  if (hostAt === undefined && httpVersion !== '1.0')
    return invalid('The request has no Host header.');
  if (!isAuthority(headers.host ?? ''))
    return invalid('The Host header must be a host name or an address, and perhaps a port.');

  if (!url.startsWith('/') && !(url === '*' && method === 'OPTIONS')) {
    const [, host, rest = ''] = ABSOLUTE_TARGET.exec(url) ?? [];
    if (host === undefined || host.startsWith(':') || !isAuthority(host))
      return invalid('The target must be a path, or an http: or https: URL with no user name.');
    head.url = rest.startsWith('/') ? rest : `/${rest}`;
    headers.host = host;
    if (hostAt === undefined) rawHeaders.push('Host', host);
    else rawHeaders[hostAt] = host;
  }
  return checkTransferCoding(head);
}
