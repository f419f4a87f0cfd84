// Who answers for index.html when a project has a program too. A program that was written to serve
// its own page goes on doing so.
import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import type { Build } from '../job.ts';
import { Sources } from '../platforms/node/sources.ts';
import { NEEDS_COMPILING, SCRIPT } from './file-kinds.ts';
import type { Page } from './html.ts';
import type { Site } from './site.ts';

/**
 * `site`: the page is built, and comes before the program. `after-program`: it is served only where
 * the program answers 404. `program`: it is one of the program's files. `nobody`: other assets win.
 */
export type Owner = 'site' | 'after-program' | 'program' | 'nobody';

const NAMES_PAGE = /['"`](\.{0,2}\/)*index\.html['"`?]/;

export function readsFiles({ artifact }: Build): boolean {
  return artifact?.kind === 'javascript' && artifact.files !== undefined;
}

/** `scripts` are the project's files that the page names. */
export function ownerOf(
  site: Site,
  page: Page,
  scripts: string[],
  build: Build,
  isNewProgram: boolean,
): Owner {
  const { files, served, program, config } = site;
  const hasOwnFolder = build.assets?.some(([, file]) => !String(file).startsWith(ASSETS_FOLDER));
  if (served.has('index.html') || (hasOwnFolder && !config.isVite)) return 'nobody';
  if (!program) return 'site';
  if (program.sources.has(page.file)) return 'program';

  const sources = new Sources(files);
  const code = [...program.sources]
    .filter((file) => SCRIPT.test(file))
    .map((file) => sources.code(file))
    .join('\n');
  const needsBuild = config.isVite || scripts.some((file) => NEEDS_COMPILING.test(file));
  if (readsFiles(build)) {
    const servesBuilt = /['"`/]dist\b/.test(code);
    const servesPage = servesBuilt ? files.has('dist/index.html') : NAMES_PAGE.test(code);
    if (servesPage || !needsBuild) return 'program';
  }
  return needsBuild || scripts.length > 0 || isNewProgram || build.site?.workers
    ? 'site'
    : 'after-program';
}
