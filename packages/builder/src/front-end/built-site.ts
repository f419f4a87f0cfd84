// A site that another tool has built already. All of it is served as it is.
import type { Files } from '../project/files.ts';
import { NEEDS_COMPILING } from './file-kinds.ts';
import type { Page } from './html.ts';
import { type Site, isSecret } from './site.ts';

const FOLDERS = ['dist/', 'dist/client/', 'build/', 'out/'];
/** As Vite, webpack and their like name what they make. A word such as `settings` is no hash. */
const HASHED =
  /(^|\/)(assets|static)\/.*[.-](?![a-z]+\.)([\w-]{8}|[\da-f]{9,32})(\.chunk)?\.(js|css)$/;

export function findBuiltFolder(files: Files): string | undefined {
  const folders = files.has('package.json') ? FOLDERS : [...FOLDERS, 'public/'];
  return folders.find((folder) => files.has(`${folder}index.html`));
}

/** Whether the project is itself what a build has made. */
export function isBuilt(files: Files, { references }: Page): boolean {
  const hasSources = files
    .keys()
    .some((path) => path === 'package.json' || NEEDS_COMPILING.test(path));
  return (
    !hasSources &&
    references.some(
      ({ kind, url, element }) =>
        (kind === 'module' || kind === 'classic') &&
        (HASHED.test(url) ||
          (/assets\/.*-[\w-]{8}\.js$/.test(url) &&
            element.attrs.some(({ name }) => name === 'crossorigin'))),
    )
  );
}

export function addBuiltFolder(site: Site, folder: string): void {
  for (const [file, bytes] of site.files) {
    const path = file.slice(folder.length);
    if (!file.startsWith(folder) || isSecret(file) || site.isProgramSource(file)) continue;
    if (/^(\.(?!well-known\/)|wrangler\.|_worker\.js)/.test(path)) continue;
    if (HASHED.test(path)) site.addHashed(path, bytes);
    else site.add(path, bytes);
  }
  // A build for another `base` names its files below that.
  const base = /\b(?:src|href)="\/((?:[\w.-]+\/)+?)(assets\/[^"]+)"/.exec(
    site.text(`${folder}index.html`),
  );
  if (base?.[2] && site.output.has(base[2]) && !site.output.has(base[1] + base[2]))
    for (const [path, bytes] of new Map(site.output)) site.add(base[1] + path, bytes);
}
