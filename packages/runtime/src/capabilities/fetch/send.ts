import { addressGroup, bareHost } from '@cloche/common/addresses';
import { headerValue, withoutHeaders } from '@cloche/common/headers';
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import type { HeaderList } from '@cloche/protocol';
import { NotConnected } from '../../net/not-connected.ts';
import type { MainScope } from '../capability.ts';

type Deliver = (request: HttpRequest) => Promise<HttpResponse>;

/** Another way than plain HTTP to carry a request that has passed the checks. */
export interface Transport {
  local(request: HttpRequest, deliver: Deliver): Promise<HttpResponse>;
  upstream(request: HttpRequest, url: URL, addresses: string[]): Promise<HttpResponse>;
}

interface GivenRequest extends HttpRequest {
  /** The program alone says what it accepts. */
  negotiates?: boolean;
}

function completeHeaders(
  { headers: given, negotiates }: GivenRequest,
  url: URL,
  keepHost: boolean,
): HeaderList {
  const accepted: HeaderList = [
    ['accept', '*/*'],
    ['accept-encoding', headerValue(given, 'range') ? 'identity' : 'gzip, deflate'],
  ];
  const defaults: HeaderList = [...(negotiates ? [] : accepted), ['user-agent', 'cloche']];
  return [
    ['host', (keepHost && given.find(([name]) => name === 'host')?.[1]) || url.host],
    ...withoutHeaders(given, 'host'),
    ...defaults.filter(([name]) => headerValue(given, name) === undefined),
  ];
}

async function sendUpstream(
  { network, quota }: MainScope,
  request: HttpRequest,
  url: URL,
  transport?: Transport,
): Promise<HttpResponse> {
  const host = bareHost(url.hostname);
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  let failure: NotConnected | undefined;
  for await (const addresses of network.addresses.vet({ host, port }, request.signal)) {
    // Names are free to make up, so the addresses behind them are counted as well.
    await quota.countHost(host, addresses.map(addressGroup));
    try {
      return await (transport?.upstream(request, url, addresses) ??
        network.upstream.send(request, url, addresses));
    } catch (error) {
      if (!(error instanceof NotConnected)) throw error;
      failure = error;
    }
  }
  throw failure;
}

/** Sends a request, within the outbound limits, to another deployment or to a public address. */
export async function send(
  scope: MainScope,
  given: GivenRequest,
  keepHost = false,
  transport?: Transport,
): Promise<HttpResponse> {
  const { network, quota, chain } = scope;
  const url = URL.parse(given.url);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new TypeError(`fetch takes http: and https: URLs, not ${url?.protocol ?? 'this'}`);
  }
  if (/^connect$/i.test(given.method)) throw new TypeError('CONNECT is not a supported method');
  const request = { ...given, headers: completeHeaders(given, url, keepHost) };
  const local = network.localRoute(url);
  if (local) chain.checkForLoop();
  try {
    await quota.count();
    if (local) await quota.countHost(bareHost(url.hostname), []);
  } catch (error) {
    throw chain.explain(error);
  }
  request.signal.throwIfAborted();
  if (!local) return sendUpstream(scope, request, url, transport);
  return transport?.local(request, (sent) => local(sent, chain)) ?? local(request, chain);
}
