import { Readable } from 'node:stream';
import { addressGroup, bareHost } from '@cloche/common/addresses';
import {
  declaredLength,
  forwardable,
  headerValue,
  withLength,
  withoutHeaders,
} from '@cloche/common/headers';
import type { HttpRequest, HttpResponse } from '@cloche/common/http';
import type { HeaderList } from '@cloche/protocol';
import type { MainScope } from '../capability.ts';

function completeHeaders(request: HttpRequest, url: URL, keepHost: boolean): HeaderList {
  const given = forwardable(request.headers);
  const length = request.body instanceof Readable ? declaredLength(given) : request.body?.length;
  const defaults: HeaderList = [
    ['accept', '*/*'],
    ['accept-encoding', headerValue(given, 'range') ? 'identity' : 'gzip, deflate'],
    ['user-agent', 'cloche'],
  ];
  return [
    ['host', (keepHost && given.find(([name]) => name === 'host')?.[1]) || url.host],
    ...withLength(withoutHeaders(given, 'host'), length),
    ...defaults.filter(([name]) => headerValue(given, name) === undefined),
  ];
}

/** Sends a request, within the outbound limits, to another deployment or to a public address. */
export async function send(
  { network, quota }: MainScope,
  given: HttpRequest,
  keepHost = false,
): Promise<HttpResponse> {
  const url = URL.parse(given.url);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new TypeError(`fetch takes http: and https: URLs, not ${url?.protocol ?? 'this'}`);
  }
  if (/^connect$/i.test(given.method)) throw new TypeError('CONNECT is not a supported method');
  const request = { ...given, headers: completeHeaders(given, url, keepHost) };
  await quota.count();

  const host = bareHost(url.hostname);
  const local = network.localRoute(url);
  if (local) {
    await quota.countHost(host, []);
    request.signal.throwIfAborted();
    return local(request);
  }
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  const addresses = await network.addresses.vet({ host, port }, request.signal);
  // Names are free to make up, so the addresses behind them are counted as well.
  await quota.countHost(host, addresses.map(addressGroup));
  return network.upstream.send(request, url, addresses);
}
