// Decides what a request gets: a file, a redirect, or nothing. It puts the rules in their order.
import type { HttpRequest } from '@cloche/common/http';
import type { HeaderList, RedirectRule } from '@cloche/protocol';
import type { AssetInfo } from '../store/store.ts';
import { isNavigation } from './headers.ts';
import { splitPath } from './patterns.ts';
import { Guard, looseReadings, plainSpelling } from './program-first.ts';
import { type Subject, findRedirect, isRedirect } from './rule-files.ts';
import { type Site, canonicalPath, decode, findAsset, findSubstitute } from './site.ts';
import { findWorkersAsset, findWorkersSubstitute } from './workers-site.ts';

export interface Route {
  status: number;
  location?: string;
  asset?: AssetInfo;
  /** Whether a rule chose the asset, and not the path. */
  inPlace?: boolean;
}

type Visit = Pick<HttpRequest, 'method' | 'headers'> & { upgrade?: unknown };

const pathOf = (pathname: string): string => `/${decode(pathname) ?? pathname.slice(1)}`;
const reads = ({ method }: Visit): boolean => method === 'GET' || method === 'HEAD';
/** Ahead of a program, such a rule would take all of its paths. */
const isCatchAll = ({ from, yields, query }: RedirectRule): boolean =>
  from === '/*' && !!yields && !query;

function guardOf({ rules }: Site): Guard | undefined {
  const setting = rules?.workers?.workerFirst ?? rules?.programFirst;
  return setting ? new Guard(setting) : undefined;
}

/** The file that a path names. If it is served at another path, that is the location. */
function findFile(site: Site, pathname: string): Route | undefined {
  const html = site.rules?.workers?.html;
  if (!html) {
    const asset = findAsset(site, pathname);
    const location = asset && canonicalPath(site, asset, pathname);
    return asset && { asset, location, status: location ? 308 : 200 };
  }
  const path = decode(pathname);
  const found = path === undefined ? undefined : findWorkersAsset(site.files, html, path);
  if (!found || !('location' in found)) return found;
  return { ...findFile(site, found.location), ...found, status: 307 };
}

/**
 * As in Vite, a front end's `about.html` is also at `/about`, if the program has nothing there. So
 * is any site's that guards `/about`, or the rule would leave the page open.
 */
function findShortPage({ files, rules }: Site, pathname: string): AssetInfo | undefined {
  const isListed =
    Array.isArray(rules?.programFirst) && rules.programFirst.includes(pathOf(pathname));
  return isListed || rules?.built?.hasPages ? files.get(`${decode(pathname)}.html`) : undefined;
}

function namedAsset(site: Site, pathname: string): AssetInfo | undefined {
  return findFile(site, pathname)?.asset ?? findShortPage(site, pathname);
}

/** The paths that name a file: first the one that serves it, and last its own name. */
function pathsOf(site: Site, asset: AssetInfo): string[] {
  const name = `/${asset.path}`;
  if (!name.endsWith('.html')) return [name];
  const short = name.replace(/(?<=\/)index\.html$|\.html$/, '');
  const served = findFile(site, plainSpelling(name))?.location;
  const others = [served ? pathOf(served) : short, short, short.replace(/(?<=.)\/$/, '')];
  return [...others.filter((path) => namedAsset(site, plainSpelling(path)) === asset), name];
}

export function subjectOf(site: Site, { pathname }: URL): Subject {
  // An escaped slash finds a file, so it must find that file's rules.
  const hidesSlash = /%2f/i.test(pathname) && namedAsset(site, pathname);
  const path = hidesSlash ? pathname.replace(/%2f/gi, '/') : pathname;
  if (site.rules?.workers || path === '/') return [splitPath(path)];
  return [path, path.endsWith('/') ? path.slice(0, -1) : `${path}/`].map(splitPath);
}

function findFallback(site: Site, pathname: string, headers: HeaderList): Route | undefined {
  const workers = site.rules?.workers;
  const page = findShortPage(site, pathname);
  if (page) return { status: 200, asset: page, inPlace: true };
  const found = workers
    ? findWorkersSubstitute(site.files, workers, decode(pathname) ?? '')
    : findSubstitute(site, pathname, isNavigation(headers));
  return found && 'asset' in found ? { ...found, inPlace: true } : undefined;
}

/** By the rules of `_redirects`, then the files, then `fallback`. */
function resolve(
  site: Site,
  url: URL,
  fallback: (pathname: string) => Route | undefined,
  applies: (rule: RedirectRule) => boolean = () => true,
): Route | undefined {
  const file = findFile(site, url.pathname);
  const rules = (site.rules?.workers ?? site.rules)?.redirects;
  const rule = rules?.length
    ? findRedirect(
        rules,
        subjectOf(site, url),
        url,
        (each) => !(file && each.yields) && applies(each),
      )
    : undefined;
  if (!rule) {
    if (file?.location) return { ...file, location: file.location + url.search };
    return file ?? fallback(url.pathname);
  }
  const { status, target } = rule;
  if (isRedirect(status)) {
    const isPath = target.origin === url.origin && !target.pathname.startsWith('//');
    return { status, location: target.href.slice(isPath ? url.origin.length : 0) };
  }
  // However a rule names a page, the visitor's address is to stay.
  const asset =
    findFile(site, target.pathname)?.asset ?? site.files.get(`${decode(target.pathname)}.html`);
  return asset || status !== 200 ? { status, asset, inPlace: true } : fallback(target.pathname);
}

/** Whether a route would give away a file that the program guards. */
function exposes(site: Site, { pathname }: URL, route: Route | undefined): boolean {
  const guard = route?.inPlace && guardOf(site);
  if (!guard || !route.asset) return false;
  return !guard.allowsInPlace(pathsOf(site, route.asset), pathname, pathOf(pathname));
}

/** Sends a visitor to where the program is asked for a guarded file. */
function toEntrance(site: Site, url: URL, asset: AssetInfo | undefined): Route | undefined {
  const entrance = asset && guardOf(site)?.entrance(pathsOf(site, asset));
  return entrance ? { status: 307, location: plainSpelling(entrance) + url.search } : undefined;
}

/**
 * For another spelling of a guarded file's path. Every method counts, since a program may pass any
 * request on to its assets.
 */
function findDetour(site: Site, url: URL, visit: Visit, guard: Guard): Route | undefined {
  const asset = namedAsset(site, url.pathname);
  if (!asset) {
    const readings = new Set(looseReadings(url.pathname)).values();
    return readings.map((each) => toEntrance(site, url, namedAsset(site, each))).find(Boolean);
  }
  const paths = pathsOf(site, asset);
  // A Worker's assets redirect to a page's own path, and a form may post to any of its paths.
  const known =
    site.rules?.workers || !reads(visit)
      ? paths.filter((path) => guard.covers(path))
      : [guard.entrance(paths)];
  return known.some((path) => path && plainSpelling(path) === url.pathname)
    ? undefined
    : toEntrance(site, url, asset);
}

function withoutExposure(site: Site, url: URL, route: Route | undefined): Route | undefined {
  if (!route || !exposes(site, url, route)) return route;
  return route.status === 200 ? toEntrance(site, url, route.asset) : { status: route.status };
}

function routeWithoutProgram(site: Site, url: URL, visit: Visit): Route | undefined {
  if (visit.method === 'OPTIONS') return { status: 204 };
  const headers = reads(visit) ? visit.headers : [];
  const route = resolve(site, url, (pathname) => findFallback(site, pathname, headers));
  if (reads(visit) || !route || (route.location && !route.asset)) return route;
  return route.status < 400 ? { status: 405 } : undefined;
}

function waitsForProgram({ rules }: Site, route: Route | undefined): boolean {
  return (
    !!route?.asset && !route.inPlace && !!rules?.built?.afterProgram?.includes(route.asset.path)
  );
}

/** Undefined if the request is the program's, or nobody's. */
export function routeForVisitor(
  site: Site,
  url: URL,
  visit: Visit,
  hasProgram: boolean,
): Route | undefined {
  if (!hasProgram) return routeWithoutProgram(site, url, visit);
  if (site.files.size === 0) return undefined;
  const guard = guardOf(site);
  const detour = guard && findDetour(site, url, visit, guard);
  if (detour || guard?.covers(pathOf(url.pathname))) return detour;
  // A page often opens its socket at its own URL, so a handshake passes the assets by.
  if (!reads(visit) || visit.upgrade) return undefined;

  const workers = site.rules?.workers;
  const navigates = visit.headers.some(
    ([name, value]) => name === 'sec-fetch-mode' && value === 'navigate',
  );
  const fallsBack =
    Array.isArray(workers?.workerFirst) || (workers?.navigationsToAssets && navigates);
  const route = resolve(
    site,
    url,
    (pathname) => (fallsBack ? findFallback(site, pathname, visit.headers) : undefined),
    (rule) => !isCatchAll(rule),
  );
  return waitsForProgram(site, route) ? undefined : withoutExposure(site, url, route);
}

/** For what the program does not have: a rule for `/*` and a front end's fallback have waited until now. */
export function routeAfterProgram(site: Site, url: URL, visit: Visit): Route | undefined {
  const { redirects, built } = site.rules ?? {};
  if (!(redirects || built) || !reads(visit)) return undefined;
  if (guardOf(site)?.covers(pathOf(url.pathname))) return undefined;
  const file = findFile(site, url.pathname);
  if (file ? !waitsForProgram(site, file) : !isNavigation(visit.headers)) return undefined;
  const fallback = (pathname: string): Route | undefined =>
    built?.hasPages ? findFallback(site, pathname, visit.headers) : undefined;
  return withoutExposure(site, url, resolve(site, url, fallback, isCatchAll));
}

/** For `env.ASSETS.fetch`. */
export function routeForProgram(site: Site, url: URL, visit: Visit): Route | undefined {
  const route = resolve(site, url, (pathname) => findFallback(site, pathname, visit.headers));
  // Not a redirect, which the program might follow for the visitor.
  if (exposes(site, url, route)) return undefined;
  if (!route?.asset || route.inPlace) return route;
  // `findDetour` has let this one through for the program's own handler.
  const detour =
    reads(visit) || site.rules?.workers ? undefined : toEntrance(site, url, route.asset);
  if (detour && detour.location !== url.pathname + url.search) return detour;
  if (!route.location) return route;
  // Only a Worker is sent to a page's own address, and not out of the paths that it guards.
  const guard = guardOf(site);
  const leaves =
    guard?.covers(pathOf(url.pathname)) && !guard.covers(pathsOf(site, route.asset)[0]!);
  return site.rules?.workers && !leaves ? route : { status: 200, asset: route.asset };
}
