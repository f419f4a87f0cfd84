// Which asset a path means, under the rules of the project's assets/_cloche.json.
import type { SiteRules } from '@cloche/protocol';
import type { AssetInfo } from '../store/store.ts';

export interface Site {
  id: string;
  /** By path below `assets/`. A URL can only name one of these, never a project's source. */
  files: Map<string, AssetInfo>;
  rules?: SiteRules;
}

export function decode(pathname: string): string | undefined {
  try {
    return decodeURIComponent(pathname.slice(1)).normalize('NFC');
  } catch {
    return undefined;
  }
}

export function findAsset({ files, rules }: Site, pathname: string): AssetInfo | undefined {
  const path = files.size > 0 ? decode(pathname) : undefined;
  if (path === undefined) return undefined;
  const isShort = rules?.cleanUrls || rules?.htmlOptional;
  const page = isShort ? files.get(`${path.replace(/\/$/, '')}.html`) : undefined;
  if (path === '') return files.get('index.html');
  if (path.endsWith('/')) return files.get(`${path}index.html`) ?? page;
  return files.get(path) ?? page ?? files.get(`${path}/index.html`);
}

/**
 * Where to redirect a request for an asset, if anywhere. A folder's page needs its closing slash, or
 * its relative links would miss. With clean URLs, every page has just one address.
 */
export function canonicalPath(site: Site, asset: AssetInfo, pathname: string): string | undefined {
  if (!asset.path.endsWith('.html')) return undefined;
  if (!site.rules?.cleanUrls && asset.path !== `${decode(pathname)}/index.html`) return undefined;
  const clean = asset.path.replace(/(?<=^|\/)index\.html$|\.html$/, '');
  const address = `/${clean.split('/').map(encodeURIComponent).join('/')}`;
  return decode(pathname) !== clean && findAsset(site, address) === asset ? address : undefined;
}

/**
 * For a path that has no asset. The fallback is a page, so a path that looks like a file's gets it
 * only in a navigation.
 */
export function findSubstitute(
  { files, rules }: Site,
  pathname: string,
  navigation: boolean,
): { asset: AssetInfo; status: 200 | 404 } | undefined {
  const folder = `/${decode(pathname) ?? ''}/`;
  const namesFile = !navigation && /\.[a-z\d]+$/i.test(pathname);
  const fallback = namesFile
    ? undefined
    : rules?.fallbacks.find(([prefix]) => folder.startsWith(prefix))?.[1];
  const asset = files.get(fallback ?? rules?.notFound ?? '');
  return asset && { asset, status: fallback === undefined ? 404 : 200 };
}
