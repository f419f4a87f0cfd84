// Which asset a path means, under the rules of the project's assets/_cloche.json.
import type { SiteRules } from '@cloche/protocol';
import type { AssetInfo } from '../store/store.ts';

export interface Site {
  id: string;
  /** By path below `assets/`. A URL can only name one of these, never a project's source. */
  files: Map<string, AssetInfo>;
  rules?: SiteRules;
}

function decode(pathname: string): string | undefined {
  try {
    return decodeURIComponent(pathname.slice(1)).normalize('NFC');
  } catch {
    return undefined;
  }
}

export function findAsset({ files, rules }: Site, pathname: string): AssetInfo | undefined {
  const path = files.size > 0 ? decode(pathname) : undefined;
  if (path === undefined) return undefined;
  const page = rules?.cleanUrls ? files.get(`${path.replace(/\/$/, '')}.html`) : undefined;
  if (path === '') return files.get('index.html');
  if (path.endsWith('/')) return files.get(`${path}index.html`) ?? page;
  return files.get(path) ?? page ?? files.get(`${path}/index.html`);
}

/** With clean URLs a page has one address. Gives it, if the page was asked for under another. */
export function cleanPath(site: Site, asset: AssetInfo, pathname: string): string | undefined {
  if (!site.rules?.cleanUrls || !asset.path.endsWith('.html')) return undefined;
  const clean = asset.path.replace(/(?<=^|\/)index\.html$|\.html$/, '');
  const address = `/${clean.split('/').map(encodeURIComponent).join('/')}`;
  return decode(pathname) !== clean && findAsset(site, address) === asset ? address : undefined;
}

/** For a path that has no asset. One that names a file never gets the fallback, which is a page. */
export function findSubstitute(
  { files, rules }: Site,
  pathname: string,
): { asset: AssetInfo; status: 200 | 404 } | undefined {
  const folder = `/${decode(pathname) ?? ''}/`;
  const namesFile = /\.[a-z\d]+$/i.test(pathname);
  const fallback = namesFile
    ? undefined
    : rules?.fallbacks.find(([prefix]) => folder.startsWith(prefix))?.[1];
  const asset = files.get(fallback ?? rules?.notFound ?? '');
  return asset && { asset, status: fallback === undefined ? 404 : 200 };
}
