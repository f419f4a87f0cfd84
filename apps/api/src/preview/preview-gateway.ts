import { discardBody } from '@cloche/common/bodies';
import { headerValue, withoutHeaders } from '@cloche/common/headers';
import type { HttpResponse } from '@cloche/common/http';
import type { HeaderList, Limits } from '@cloche/protocol';
import type { Registry } from '../deployments/registry.ts';
import type { Gateway, Incoming } from '../gateway/gateway.ts';
import type { DeploymentRecord } from '../store/store.ts';
import { withPartitionedCookies } from './cookies.ts';
import { FRAME_PATH, cookiesIn, isMarker, jarOf, mentionsMarker, stepOf } from './credentials.ts';
import { documentRequest, documentResponse, uncacheable } from './documents.ts';
import { enter } from './entrance.ts';

function withCookies(incoming: Incoming, cookies: string[]): Incoming {
  const headers = withoutHeaders(incoming.headers, 'cookie');
  if (cookies.length > 0) headers.push(['cookie', cookies.join('; ')]);
  return { ...incoming, headers };
}

/** A page cannot forge either header. A WebSocket's handshake may have only the second. */
function isFromOwnPage({ headers, url }: Incoming): boolean {
  const site = headerValue(headers, 'sec-fetch-site');
  if (site === undefined) return headerValue(headers, 'origin') === url.origin;
  return site === 'same-origin' || site === 'none';
}

/** Stands in front of the gateway, and adapts the requests of an owner's preview. Others pass by. */
export class PreviewGateway {
  #gateway: Gateway;
  #registry: Registry;
  #limits: Limits;

  constructor(gateway: Gateway, registry: Registry, limits: Limits) {
    this.#gateway = gateway;
    this.#registry = registry;
    this.#limits = limits;
  }

  answer(id: string | undefined, incoming: Incoming): Promise<HttpResponse> {
    const mayBePreview =
      incoming.headers.some(mentionsMarker) || incoming.url.pathname === FRAME_PATH;
    if (id === undefined || !mayBePreview) return this.#gateway.answer(id, incoming);
    const cookies = cookiesIn(incoming.headers).filter((pair) => !isMarker(pair));
    return this.#registry.get(id).then(
      ({ record }) => this.#answer(record, incoming, cookies),
      // The gateway says what is wrong. If the store is back by then, the request goes as a stranger's.
      () => this.#gateway.answer(id, withCookies(incoming, [])),
    );
  }

  async #answer(
    record: DeploymentRecord,
    incoming: Incoming,
    cookies: string[],
  ): Promise<HttpResponse> {
    const { headers, url } = incoming;
    const destination = headerValue(headers, 'sec-fetch-dest');
    const isTab = destination === 'document';
    const step = isTab ? undefined : stepOf(record, url);
    if (step) {
      discardBody(incoming.body);
      return enter(record, step, headers);
    }

    const jar = jarOf(record, headers);
    const request = headers.some(mentionsMarker) ? withCookies(incoming, cookies) : incoming;
    const isDocument = destination === 'iframe' || destination === 'frame';
    const isOwn = isFromOwnPage(incoming);
    // In a shared jar cookies work as they are, and a tab's requests have the marker too.
    if (!jar || isTab || (jar === 'shared' && !(isDocument && isOwn)))
      return this.#gateway.answer(record.id, request);
    if (!isOwn) return this.#answerStranger(record.id, incoming, isDocument);

    const adapt = (own: HeaderList): HeaderList =>
      jar === 'partitioned' ? withPartitionedCookies(own, cookies) : own;
    const response = await this.#gateway.answer(record.id, {
      ...request,
      headers: isDocument ? documentRequest(request.headers) : request.headers,
      adaptHandshake: adapt,
    });
    const adapted = { ...response, headers: adapt(response.headers) };
    return isDocument
      ? documentResponse(adapted, incoming.method, this.#limits.BODY_BYTES)
      : adapted;
  }

  /**
   * For another page below the editor, such as another deployment's preview. The cookies have lost
   * their SameSite, so it gets none. Nor may it frame a page, whose own requests would have them.
   */
  async #answerStranger(
    id: string,
    incoming: Incoming,
    isDocument: boolean,
  ): Promise<HttpResponse> {
    const response = await this.#gateway.answer(id, withCookies(incoming, []));
    if (!isDocument) return response;
    const headers = uncacheable(response.headers);
    headers.push(['content-security-policy', "frame-ancestors 'none'"]);
    return { ...response, headers };
  }
}
