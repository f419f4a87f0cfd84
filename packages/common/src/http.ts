// HTTP messages as the server's parts pass them to each other.
import type { Duplex, Readable } from 'node:stream';
import type { HeaderList } from '@cloche/protocol';

export type HttpBody = Uint8Array | Readable | null;

export interface HttpRequest {
  method: string;
  url: string;
  /** Names are in lower case, and each character of a value is one byte. */
  headers: HeaderList;
  body: HttpBody;
  /** Aborts when the sender no longer wants the answer. */
  signal: AbortSignal;
  /** Present if it is a valid WebSocket handshake. An answer with status 101 has been sent on it. */
  connection?: Duplex;
}

export interface HttpResponse {
  status: number;
  statusText: string;
  headers: HeaderList;
  /** A stream must be read to its end or destroyed. It ends in an error if it is cut short. */
  body: HttpBody;
}

/** The path and the query. `search` alone would lose a "?" that nothing follows. */
export function requestTarget({ href, pathname, search }: URL): string {
  return pathname + (search || (/^[^#]*\?/.test(href) ? '?' : ''));
}
