// What `new WebSocket` does. Its handshake is a fetch, as in the standard.
import {
  Headers,
  checkOptions,
  currentRequestContext,
  fetch,
  isObject,
  notify,
  toText,
} from '../../engine-api.ts';
import { type Endpoint, STATES } from './endpoint.ts';

const TOKEN = /^[!#$%&'*+.^`|~\w-]+$/;
const PROTOCOL_HEADER = 'sec-websocket-protocol';

interface ConnectOptions {
  protocols: string[];
  headers: Headers;
}

function syntaxError(message: string): DOMException {
  return new DOMException(message, 'SyntaxError');
}

export function toSocketUrl(given: unknown): URL {
  const url = URL.parse(toText(given), currentRequestContext()?.request.url);
  if (!url || !/^(ws|http)s?:$/.test(url.protocol))
    throw syntaxError(`A WebSocket needs a ws: or wss: URL, not "${toText(given)}"`);
  if (url.href.includes('#')) throw syntaxError("A WebSocket's URL cannot have a fragment");
  return new URL(url.href.replace(/^http/, 'ws'));
}

/** As in Node and Deno, an object may stand in place of the subprotocols, and bring headers. */
export function toProtocols(given: unknown): ConnectOptions {
  const isInit = isObject(given) && !(Symbol.iterator in given);
  if (isInit) checkOptions('WebSocket', given, ['protocols', 'headers']);
  const init = (isInit ? given : { protocols: given }) as { protocols?: unknown; headers?: never };
  const list = init.protocols ?? [];
  const protocols = isObject(list) ? Array.from(list as unknown[], toText) : [toText(list)];
  const invalid = protocols.find((name, at) => !TOKEN.test(name) || protocols.indexOf(name) < at);
  if (invalid !== undefined)
    throw syntaxError(`The subprotocol "${invalid}" is invalid or repeated`);
  return { protocols, headers: new Headers(init.headers) };
}

export async function connect(
  endpoint: Endpoint,
  url: URL,
  { protocols, headers }: ConnectOptions,
  endpointOf: (socket: unknown) => Endpoint | undefined,
): Promise<void> {
  const { signal } = (endpoint.connecting = new AbortController());
  Object.assign(endpoint, { url: url.href, state: STATES.CONNECTING, binaryType: 'blob' });
  endpoint.accept();
  headers.set('upgrade', 'websocket');
  if (protocols.length > 0) headers.set(PROTOCOL_HEADER, protocols.join(', '));
  if (url.username || url.password) {
    const credentials = btoa(unescape(`${url.username}:${url.password}`));
    headers.set('authorization', `Basic ${credentials}`);
  }
  try {
    const target = url.origin.replace('ws', 'http') + url.pathname + url.search;
    const response = await fetch(target, { headers, signal, redirect: 'manual' } as never);
    const peer = endpointOf(response.webSocket)?.peer;
    if (!peer) {
      void response.body?.cancel();
      throw new TypeError(`The server answered with status ${response.status}, not 101`);
    }
    const chosen = response.headers.get(PROTOCOL_HEADER);
    if (chosen === null ? protocols.length > 0 : !protocols.includes(chosen)) {
      peer.close(1002, '');
      throw new TypeError('The server chose none of the subprotocols that were offered');
    }
    endpoint.protocol = chosen ?? '';
    endpoint.attach(peer);
  } catch (error) {
    if (signal.aborted) return endpoint.fail('The WebSocket was closed before it was open');
    const { message } = error as Error;
    // Few programs print an error event, so the cause would be lost.
    notify('log', { level: 'warn', message: `WebSocket to ${url.origin} failed: ${message}` });
    endpoint.fail(message);
  }
}
