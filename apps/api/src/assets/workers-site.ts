// Which asset a path means, under the `assets` settings of a Worker.
import { MAX_PATH_LENGTH, type WorkersSiteRules } from '@cloche/protocol';
import type { AssetInfo } from '../store/store.ts';

type Files = Map<string, AssetInfo>;
type Handling = WorkersSiteRules['html'];

export type Found = { asset: AssetInfo; status: 200 | 404 } | { location: string };

const PAGE_ENDING = /(^|\/)(index(\.html)?)?$|\.html$/;

/** The page whose own address this is. Paths here have no slash in front. */
function pageAt(files: Files, html: Handling, path: string): AssetInfo | undefined {
  if (path === '') return files.get('index.html');
  if (files.has(path) || /(^|\/)index$/.test(path)) return undefined;
  const stem = path.replace(/\/$/, '');
  const [file, folder] = [files.get(`${stem}.html`), files.get(`${stem}/index.html`)];
  if (html === 'auto-trailing-slash') return stem === path ? file : folder;
  if (html === 'force-trailing-slash') return stem === path ? undefined : (folder ?? file);
  return stem === path ? (file ?? folder) : undefined;
}

export function findWorkersAsset(files: Files, html: Handling, path: string): Found | undefined {
  const exact = files.get(path);
  if (html === 'none' || (exact && !path.endsWith('.html')))
    return exact && { asset: exact, status: 200 };
  const page = pageAt(files, html, path);
  if (page) return { asset: page, status: 200 };

  const stem = path.replace(PAGE_ENDING, '');
  const address = [stem, `${stem}/`].find((each) => {
    const other = pageAt(files, html, each);
    // A page whose short address is another's stays where it is.
    return other && (!exact || other === exact);
  });
  if (address === undefined) return exact && { asset: exact, status: 200 };
  return { location: `/${address.split('/').map(encodeURIComponent).join('/')}` };
}

/** The application's page, or the nearest 404.html. */
export function findWorkersSubstitute(
  files: Files,
  { notFound }: WorkersSiteRules,
  path: string,
): Found | undefined {
  if (notFound === 'single-page-application') {
    const asset = files.get('index.html');
    return asset && { asset, status: 200 };
  }
  const folders = notFound === '404-page' ? path.slice(0, MAX_PATH_LENGTH).split('/') : [];
  while (folders.pop() !== undefined) {
    const asset = files.get([...folders, '404.html'].join('/'));
    if (asset) return { asset, status: 404 };
  }
  return undefined;
}
