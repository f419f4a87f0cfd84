import { STATUS_CODES } from 'node:http';
import { discardBody } from '@cloche/common/bodies';
import { withLength, withoutHeaders } from '@cloche/common/headers';
import type { HttpBody, HttpRequest, HttpResponse } from '@cloche/common/http';
import type { HeaderList } from '@cloche/protocol';
import { textResponse } from '../http/pages.ts';
import type { AssetInfo, DeploymentStore } from '../store/store.ts';
import { AssetBodies } from './bodies.ts';
import {
  cacheControl,
  checkConditions,
  chooseCoding,
  chooseRange,
  contentType,
  isCompressible,
} from './headers.ts';
import {
  type Route,
  routeAfterProgram,
  routeForProgram,
  routeForVisitor,
  subjectOf,
} from './routes.ts';
import { withRuleHeaders } from './rule-files.ts';
import type { Site } from './site.ts';

type AssetRequest = Pick<HttpRequest, 'method' | 'url' | 'headers'>;
type Answer = Promise<HttpResponse> | undefined;

const ALLOW: [string, string] = ['allow', 'GET, HEAD, OPTIONS'];

export class AssetServer {
  #bodies: AssetBodies;

  constructor(store: DeploymentStore) {
    this.#bodies = new AssetBodies(store);
  }

  /** For a program, which wants the bytes as they are, and a 404 for a miss. */
  async fetch(site: Site, request: AssetRequest): Promise<HttpResponse> {
    const url = new URL(request.url);
    const route = routeForProgram(site, url, request);
    if (!route) return textResponse(404, 'There is no such asset.\n');
    const headers = withoutHeaders(request.headers, 'accept-encoding');
    return this.#follow(site, url, route, { ...request, headers });
  }

  /** For a visitor. Undefined if the request is the program's, or nobody's. */
  serve(site: Site, url: URL, request: AssetRequest, hasProgram: boolean): Answer {
    const route = routeForVisitor(site, url, request, hasProgram);
    return route && this.#follow(site, url, route, request);
  }

  /** What to send in place of the program's response, if anything. */
  afterProgram(site: Site, url: URL, request: AssetRequest, response: HttpResponse): Answer {
    const route = response.status === 404 ? routeAfterProgram(site, url, request) : undefined;
    if (!route) return undefined;
    discardBody(response.body);
    return this.#follow(site, url, route, request);
  }

  async #follow(site: Site, url: URL, route: Route, request: AssetRequest): Promise<HttpResponse> {
    const response = await this.#answer(site, route, request);
    const rules = (site.rules?.workers ?? site.rules)?.headers;
    if (!rules?.length) return response;
    return { ...response, headers: withRuleHeaders(rules, subjectOf(site, url), response.headers) };
  }

  async #answer(
    site: Site,
    { status, location, asset }: Route,
    request: AssetRequest,
  ): Promise<HttpResponse> {
    if (location !== undefined)
      return {
        status,
        statusText: '',
        headers: withLength([['location', location]], 0),
        body: null,
      };
    if (!asset) {
      if (status === 204) return { status, statusText: '', headers: [ALLOW], body: null };
      if (status !== 405) return textResponse(status, `${STATUS_CODES[status] ?? status}\n`);
      const refusal = textResponse(405, 'A static site answers only GET, HEAD and OPTIONS.\n');
      return { ...refusal, headers: [...refusal.headers, ALLOW] };
    }
    if (status === 200) return this.#respond(site, asset, request);
    // Conditions and ranges are about what was asked for, and this is not it.
    const headers = withoutHeaders(request.headers, 'if-match', 'if-none-match', 'range');
    return { ...(await this.#respond(site, asset, { ...request, headers })), status };
  }

  async #respond(
    { id, rules }: Site,
    asset: AssetInfo,
    request: AssetRequest,
  ): Promise<HttpResponse> {
    const { hash, size } = asset;
    const type = contentType(asset.path, rules?.built);
    const range = request.method === 'GET' ? chooseRange(request.headers, hash, size) : undefined;
    const varies = isCompressible(type, size);
    const coding =
      varies && !range ? chooseCoding(request.headers, this.#bodies.codingsOf(asset)) : undefined;
    const headers: HeaderList = [
      ['etag', coding ? `"${hash}.${coding}"` : `"${hash}"`],
      ['cache-control', cacheControl(asset.path, rules?.built)],
      ['accept-ranges', 'bytes'],
    ];
    if (varies) headers.push(['vary', 'accept-encoding']);
    const respond = (status: number, body: HttpBody, length?: number): HttpResponse => {
      if (request.method === 'HEAD') discardBody(body);
      return {
        status,
        statusText: '',
        headers: withLength(headers, length),
        body: request.method === 'HEAD' ? null : body,
      };
    };

    const unmet = checkConditions(request.headers, hash);
    if (unmet) return respond(unmet, null, unmet === 412 ? 0 : undefined);
    if (range === 'unsatisfiable') {
      headers.push(['content-range', `bytes */${size}`]);
      return respond(416, null, 0);
    }
    headers.push(['content-type', type], ['x-content-type-options', 'nosniff']);
    if (range) {
      headers.push(['content-range', `bytes ${range.start}-${range.end}/${size}`]);
      return respond(
        206,
        await this.#bodies.part(id, asset, range.start, range.end + 1),
        range.end + 1 - range.start,
      );
    }
    if (coding) headers.push(['content-encoding', coding]);
    const body = await this.#bodies.whole(id, asset, coding);
    return respond(200, body, body instanceof Uint8Array ? body.length : coding ? undefined : size);
  }
}
