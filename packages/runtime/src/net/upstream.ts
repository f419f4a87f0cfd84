import { isIP } from 'node:net';
import { Readable } from 'node:stream';
import { bareHost } from '@cloche/common/addresses';
import { discardBody } from '@cloche/common/bodies';
import {
  allowsBody,
  forwardable,
  headerValue,
  listMembers,
  pairHeaders,
} from '@cloche/common/headers';
import { type HttpRequest, type HttpResponse, requestTarget } from '@cloche/common/http';
import { ignore } from '@cloche/common/ignore';
import type { HeaderList } from '@cloche/protocol';
import { Agent, type Dispatcher } from 'undici';
import { CONNECT_MS, type Failure, MAX_HEADER_BYTES, originAt, tryAddresses } from './connect.ts';
import { lendBody } from './lend-body.ts';

const NO_COMMON_PROTOCOL = 'ERR_SSL_TLSV1_ALERT_NO_APPLICATION_PROTOCOL';

function createAgent(allowH2: boolean): Agent {
  return new Agent({
    connectTimeout: CONNECT_MS,
    maxHeaderSize: MAX_HEADER_BYTES,
    allowH2,
    headersTimeout: 0,
    bodyTimeout: 0,
  });
}

/** A reason phrase is bytes, and undici has read them as UTF-8. Those that were not are lost. */
function toReasonPhrase(text = ''): string {
  if (/^[ -~]*$/.test(text)) return text;
  return Buffer.from(text.replaceAll('\uFFFD', '?'))
    .toString('latin1')
    .replace(/[^\t -~\x80-\xff]/g, '');
}

/** undici undoes only "chunked". Any other transfer coding is passed on as a content coding, to be undone later. */
function toHeaders(raw: string[]): HeaderList {
  const given = pairHeaders(raw);
  const headers = forwardable(given);
  for (const coding of listMembers(headerValue(given, 'transfer-encoding')))
    if (coding !== 'chunked' && coding !== 'identity') headers.push(['content-encoding', coding]);
  return headers;
}

/** Sends requests to addresses that the caller has vetted. It never resolves a name itself. */
export class Upstream {
  #http1 = createAgent(false);
  /** Only for hosts that refuse HTTP/1.1, since deployments would share its connections at once. */
  #http2 = createAgent(true);

  send(request: HttpRequest, url: URL, addresses: string[]): Promise<HttpResponse> {
    return tryAddresses(url, addresses, (address) =>
      this.#sendTo(this.#http1, request, url, address).catch((error: Failure) => {
        if (error.code !== NO_COMMON_PROTOCOL) throw error;
        return this.#sendTo(this.#http2, request, url, address);
      }),
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.#http1.destroy(), this.#http2.destroy()]);
  }

  async #sendTo(
    agent: Agent,
    request: HttpRequest,
    url: URL,
    address: string,
  ): Promise<HttpResponse> {
    const name = bareHost(url.hostname);
    const response = await agent.request({
      origin: originAt(url, address),
      path: requestTarget(url),
      method: request.method,
      headers: request.headers.flat(),
      body: request.body instanceof Readable ? lendBody(request.body) : request.body,
      signal: request.signal,
      responseHeaders: 'raw',
      // The certificate is checked against the name, though the connection goes to the address.
      servername: isIP(name) ? undefined : name,
    } as Dispatcher.RequestOptions);

    const [status, statusText] = [response.statusCode, toReasonPhrase(response.statusText)];
    const body = response.body.on('error', ignore);
    try {
      const headers = toHeaders(response.headers as unknown as string[]);
      if (allowsBody(request.method, status)) return { status, statusText, headers, body };
      body.resume();
      return { status, statusText, headers, body: null };
    } catch (error) {
      discardBody(body);
      throw error;
    }
  }
}
