// Front ends: pages, and the scripts and styles that they name, built for the browser.
import { type BuiltFiles, type SiteRules, isBinary } from '@cloche/protocol/plain';
import type { Build } from '../job.ts';
import type { OpenPackageStore } from '../packages/dependencies.ts';
import { buildWithPlatforms } from '../platforms/build.ts';
import type { PlatformJob } from '../platforms/platform.ts';
import { namedAssets } from '../project/assets.ts';
import type { Files } from '../project/files.ts';
import { decodeSource } from '../project/source-text.ts';
import { NEEDS_COMPILING, PAGE, SCRIPT } from './file-kinds.ts';

function mayHaveFrontEnd(files: Files): boolean {
  return files
    .entries()
    .some(
      ([path, bytes]) =>
        PAGE.test(path) ||
        path.startsWith('vite.config.') ||
        (SCRIPT.test(path) && /<(script|link)\b/i.test(decodeSource(path, bytes, 'lenient'))),
    );
}

/** Builds a TypeScript project: its program, its front end, or both. */
export async function buildWithFrontEnd(
  job: PlatformJob,
  openPackageStore: OpenPackageStore,
): Promise<Build> {
  if (!mayHaveFrontEnd(job.files)) return buildWithPlatforms(job, openPackageStore);
  const { buildProject } = await import('./project.ts');
  return buildProject(job, openPackageStore);
}

/** `.ts` is also the extension of MPEG video, which is what a table of types takes it for. */
function sourcesAmongAssets(files: Files, { assets }: Build): string[] {
  return namedAssets(files, assets)
    .filter(([path, file]) => {
      const bytes = typeof file === 'string' ? files.get(file)! : file;
      return NEEDS_COMPILING.test(path) && !path.endsWith('.jsx') && !isBinary(bytes);
    })
    .map(([path]) => path);
}

/** Completes a site's rules, once the project's own have been read. Those come first. */
export function withBuiltFiles(files: Files, { frontEnd, ...build }: Build): Build {
  const texts = sourcesAmongAssets(files, build).filter(
    (path) => !frontEnd?.scripts?.includes(path),
  );
  if (!frontEnd && texts.length === 0) return build;
  const { misses, ...lists } = frontEnd ?? {};
  const built: BuiltFiles = { ...lists, texts };
  const own: SiteRules = build.site ?? { cleanUrls: false, fallbacks: [] };
  const hasOwnMisses = own.fallbacks.length > 0 || own.notFound !== undefined;
  return { ...build, site: { ...own, ...(!hasOwnMisses && misses), built } };
}
