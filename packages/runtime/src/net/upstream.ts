import { isIP } from 'node:net';
import { Readable } from 'node:stream';
import { bareHost } from '@cloche/common/addresses';
import { discardBody } from '@cloche/common/bodies';
import { allowsBody, forwardable, pairHeaders } from '@cloche/common/headers';
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import { Agent, type Dispatcher } from 'undici';

const CONNECT_MS = 10_000;
const MAX_HEADER_BYTES = 64 * 1024;
const NOT_CONNECTED = [
  'ECONNREFUSED',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'EADDRNOTAVAIL',
  'UND_ERR_CONNECT_TIMEOUT',
];

/** Sends requests to addresses that the caller has vetted. It never resolves a name itself. */
export class Upstream {
  #agent = new Agent({
    connectTimeout: CONNECT_MS,
    maxHeaderSize: MAX_HEADER_BYTES,
    allowH2: false,
    headersTimeout: 0,
    bodyTimeout: 0,
  });

  /** Tries the addresses in order, as long as nothing has been sent. */
  async send(request: HttpRequest, url: URL, addresses: string[]): Promise<HttpResponse> {
    let reason = 'no address';
    for (const address of addresses) {
      try {
        return await this.#sendTo(request, url, address);
      } catch (error) {
        const { code = '', message } = error as NodeJS.ErrnoException;
        const unreached = NOT_CONNECTED.includes(code);
        reason = unreached ? `could not connect (${code})` : message;
        if (!unreached || request.body instanceof Readable) break;
      }
    }
    throw new TypeError(`The fetch from ${url.host} failed: ${reason}`);
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  async #sendTo(request: HttpRequest, url: URL, address: string): Promise<HttpResponse> {
    const name = bareHost(url.hostname);
    const response = await this.#agent.request({
      origin: `${url.protocol}//${isIP(address) === 6 ? `[${address}]` : address}${url.port && `:${url.port}`}`,
      path: url.pathname + url.search,
      method: request.method,
      headers: request.headers.flat(),
      body: request.body,
      signal: request.signal,
      responseHeaders: 'raw',
      // The certificate is checked against the name, though the connection goes to the address.
      servername: isIP(name) ? undefined : name,
    } as Dispatcher.RequestOptions);

    const { statusCode: status, statusText } = response;
    const body = response.body.on('error', ignore);
    try {
      const headers = forwardable(pairHeaders(response.headers as unknown as string[]));
      if (allowsBody(request.method, status)) return { status, statusText, headers, body };
      body.resume();
      return { status, statusText, headers, body: null };
    } catch (error) {
      discardBody(body);
      throw error;
    }
  }
}
