// Joins what a front end serves with the assets that the deployment has without it.
import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import { bounded } from '../diagnostics.ts';
import type { Build, FrontEnd } from '../job.ts';
import type { Files } from '../project/files.ts';
import { namedAssets } from '../project/assets.ts';
import { type Site, isSecret } from './site.ts';

const RULE_FILES = ['_headers', '_redirects', '_cloche.json'];

export function servedBy(files: Files, build: Build): Files {
  return new Map(
    namedAssets(files, build.assets).map(([path, file]) => [
      path,
      typeof file === 'string' ? files.get(file)! : file,
    ]),
  );
}

/** A page at the top names these by their folder, and they are public already. */
export function addAssetsFolder(site: Site): void {
  for (const [file, bytes] of site.files) {
    const path = file.slice(ASSETS_FOLDER.length);
    if (
      file.startsWith(ASSETS_FOLDER) &&
      !RULE_FILES.includes(path) &&
      !isSecret(file) &&
      !site.output.has(file)
    )
      site.add(file, bytes);
  }
}

export interface Serving {
  /** Where files of rules are looked for, in order. */
  ruleFolders: string[];
  hasPage: boolean;
  afterProgram: boolean;
}

export function withSite(
  build: Build,
  site: Site,
  { ruleFolders, hasPage, afterProgram }: Serving,
): Build {
  const { files, output, compiled, served, config } = site;
  const assets = new Map(namedAssets(files, build.assets));
  const added = [...output.keys()].filter(
    (path) => !served.has(path) && !RULE_FILES.includes(path),
  );
  for (const path of [...added, ...compiled]) assets.set(path, output.get(path)!);
  for (const name of RULE_FILES) {
    const file = ruleFolders.map((folder) => folder + name).find((each) => files.has(each));
    if (file && !assets.has(name)) assets.set(name, file);
  }

  // Vite has no 404 page, and its sites keep one only for hosts that have no fallback.
  const hasNotFound = added.includes('404.html') && !config.isVite;
  const frontEnd: FrontEnd = {
    hashed: added.filter((path) => site.hashed.has(path)),
    scripts: [...compiled],
    ...(afterProgram && { afterProgram: added }),
    ...(hasPage &&
      !afterProgram && {
        hasPages: true,
        misses: hasNotFound ? { notFound: '404.html' } : { fallbacks: [['/', 'index.html']] },
      }),
  };
  const warnings = [...build.warnings, ...site.warnings];
  const distinct = new Map(
    warnings.map((each) => [JSON.stringify([each.file, each.line, each.message]), each]),
  );
  return { ...build, assets: [...assets], frontEnd, warnings: bounded([...distinct.values()]) };
}
