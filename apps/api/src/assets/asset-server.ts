import { discardBody } from '@cloche/common/bodies';
import { withLength, withoutHeaders } from '@cloche/common/headers';
import type { HttpBody, HttpRequest, HttpResponse } from '@cloche/common/http';
import type { HeaderList, WorkersSiteRules } from '@cloche/protocol';
import { textResponse } from '../http/pages.ts';
import type { AssetInfo, DeploymentStore } from '../store/store.ts';
import { AssetBodies } from './bodies.ts';
import {
  checkConditions,
  chooseCoding,
  chooseRange,
  contentType,
  isCompressible,
  isNavigation,
} from './headers.ts';
import { type Site, canonicalPath, decode, findAsset, findSubstitute } from './site.ts';
import { findRedirect, withRuleHeaders } from './workers-rules.ts';
import { findWorkersAsset, findWorkersSubstitute, goesToProgram } from './workers-site.ts';

type AssetRequest = Pick<HttpRequest, 'method' | 'url' | 'headers'>;
type Answer = Promise<HttpResponse> | HttpResponse | undefined;

function redirect(status: number, location: string): HttpResponse {
  return { status, statusText: '', headers: withLength([['location', location]], 0), body: null };
}

function noSuchAsset(): HttpResponse {
  return textResponse(404, 'There is no such asset.\n');
}

export class AssetServer {
  #bodies: AssetBodies;

  constructor(store: DeploymentStore) {
    this.#bodies = new AssetBodies(store);
  }

  /** For a program, which wants the bytes as they are, and a 404 for a miss. */
  async fetch(site: Site, request: AssetRequest): Promise<HttpResponse> {
    const url = new URL(request.url);
    const { pathname } = url;
    const plain = { ...request, headers: withoutHeaders(request.headers, 'accept-encoding') };
    if (site.rules?.workers)
      return this.#asWorker(site, site.rules.workers, url, plain, true) ?? noSuchAsset();
    const asset = findAsset(site, pathname);
    if (asset) return this.#respond(site, asset, plain);
    return this.substitute(site, pathname, plain) ?? noSuchAsset();
  }

  /** For a visitor's GET or HEAD. Undefined if the request is the program's, or nobody's. */
  serve(site: Site, url: URL, request: AssetRequest, hasProgram: boolean): Answer {
    const { pathname, search } = url;
    const rules = site.rules?.workers;
    if (rules) {
      if (hasProgram && goesToProgram(rules, [pathname, `/${decode(pathname) ?? ''}`]))
        return undefined;
      const navigates = request.headers.some(
        ([name, value]) => name === 'sec-fetch-mode' && value === 'navigate',
      );
      const substitutes =
        !hasProgram || Array.isArray(rules.workerFirst) || (rules.navigationsToAssets && navigates);
      return this.#asWorker(site, rules, url, request, substitutes);
    }
    const asset = findAsset(site, pathname);
    if (!asset) return hasProgram ? undefined : this.substitute(site, pathname, request);
    const canonical = canonicalPath(site, asset, pathname);
    return canonical ? redirect(308, canonical + search) : this.#respond(site, asset, request);
  }

  /** For a site with no program, and a method other than GET or HEAD. Undefined if nothing has the path. */
  describeMethods(site: Site, pathname: string, method: string): HttpResponse | undefined {
    const allow: HeaderList = [['allow', 'GET, HEAD, OPTIONS']];
    if (method === 'OPTIONS') return { status: 204, statusText: '', headers: allow, body: null };
    if (!findAsset(site, pathname) && findSubstitute(site, pathname, false)?.status !== 200)
      return undefined;
    const refusal = textResponse(405, 'A static site answers only GET, HEAD and OPTIONS.\n');
    return { ...refusal, headers: [...refusal.headers, ...allow] };
  }

  /** The site's fallback or its 404 page, if it has one. */
  substitute(
    site: Site,
    pathname: string,
    request: AssetRequest,
  ): Promise<HttpResponse> | undefined {
    const found = findSubstitute(site, pathname, isNavigation(request.headers));
    return found && this.#page(site, found, request);
  }

  #asWorker(
    site: Site,
    rules: WorkersSiteRules,
    url: URL,
    request: AssetRequest,
    substitutes: boolean,
  ): Answer {
    const answer = this.#findAsWorker(site, rules, url, request, substitutes);
    if (!answer || !rules.headers?.length) return answer;
    return Promise.resolve(answer).then((response) => ({
      ...response,
      headers: withRuleHeaders(rules, url.pathname, response.headers),
    }));
  }

  #findAsWorker(
    site: Site,
    rules: WorkersSiteRules,
    url: URL,
    request: AssetRequest,
    substitutes: boolean,
  ): Answer {
    const { status = 200, target = url } = findRedirect(rules, url) ?? {};
    if (status !== 200) {
      const isPath = target.origin === url.origin && !target.pathname.startsWith('//');
      return redirect(status, target.href.slice(isPath ? url.origin.length : 0));
    }
    const path = decode(target.pathname);
    // A rule may name a page by its file, and the visitor's address is to stay.
    const named = target === url ? undefined : site.files.get(path ?? '');
    if (named) return this.#respond(site, named, request);
    const found =
      (path === undefined ? undefined : findWorkersAsset(site.files, rules.html, path)) ??
      (substitutes ? findWorkersSubstitute(site.files, rules, path ?? '') : undefined);
    if (!found) return undefined;
    return 'location' in found
      ? redirect(307, found.location + url.search)
      : this.#page(site, found, request);
  }

  #page(
    site: Site,
    found: { asset: AssetInfo; status: 200 | 404 },
    request: AssetRequest,
  ): Promise<HttpResponse> {
    if (found.status === 200) return this.#respond(site, found.asset, request);
    // Conditions and ranges are about what was asked for, and this is not it.
    const headers = withoutHeaders(request.headers, 'if-match', 'if-none-match', 'range');
    return this.#respond(site, found.asset, { ...request, headers }).then((page) => ({
      ...page,
      status: 404,
    }));
  }

  async #respond({ id }: Site, asset: AssetInfo, request: AssetRequest): Promise<HttpResponse> {
    const { hash, size } = asset;
    const type = contentType(asset.path);
    const range = request.method === 'GET' ? chooseRange(request.headers, hash, size) : undefined;
    const varies = isCompressible(type, size);
    const coding =
      varies && !range ? chooseCoding(request.headers, this.#bodies.codingsOf(asset)) : undefined;
    const headers: HeaderList = [
      ['etag', coding ? `"${hash}.${coding}"` : `"${hash}"`],
      // A browser asks again each time, so that it learns when the deployment has expired.
      ['cache-control', 'public, max-age=0, must-revalidate'],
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
