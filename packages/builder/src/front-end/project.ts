// Builds a project that may have pages: first its program, if it has one, and then its front end.
import { ASSETS_FOLDER, ClocheError, type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { atStart, bounded } from '../diagnostics.ts';
import type { Build } from '../job.ts';
import type { OpenPackageStore } from '../packages/dependencies.ts';
import { buildWithPlatforms, usualEntry } from '../platforms/build.ts';
import type { PlatformJob } from '../platforms/platform.ts';
import { type Serving, addAssetsFolder, servedBy, withSite } from './assets.ts';
import { addBuiltFolder, findBuiltFolder, isBuilt } from './built-site.ts';
import { BrowserBundler } from './bundler.ts';
import {
  addViteClient,
  buildClientEntries,
  renderedEntries,
  servedEntries,
} from './client-entries.ts';
import { programDefinitions, readPublicEnv } from './env.ts';
import { PAGE, SCRIPT } from './file-kinds.ts';
import { Page } from './html.ts';
import { type Owner, ownerOf, readsFiles } from './ownership.ts';
import { Pages } from './pages.ts';
import { findServerEntry, scriptsOf } from './server-entry.ts';
import { Site, type SiteInput } from './site.ts';
import { readViteConfig } from './vite-config.ts';

const MAX_UNREACHED_WARNINGS = 3;

function mistakesOf(error: unknown): Diagnostic[] {
  if (!(error instanceof ClocheError) || error.code !== 'BUILD_FAILED') throw error;
  return error.details.diagnostics ?? [];
}

function withOutcome(diagnostics: Diagnostic[], outcome: string): Diagnostic[] {
  return diagnostics.map((each) => ({
    ...each,
    message: `${each.message.replace(/\.$/, '')}. ${outcome}`,
  }));
}

function withWarnings(build: Build, warnings: Diagnostic[]): Build {
  return { ...build, warnings: bounded([...build.warnings, ...warnings]) };
}

function withBuiltFolder(build: Build, input: SiteInput, folder: string): Build {
  const site = new Site(input);
  addBuiltFolder(site, folder);
  const serving = { ruleFolders: [folder, ''], hasPage: true, afterProgram: false };
  return withSite({ ...build, entry: build.entry || `${folder}index.html` }, site, serving);
}

async function addPages(site: Site, bundler: BrowserBundler): Promise<void> {
  const { files, config, program } = site;
  const pages = new Pages(site, bundler);
  const inside = (file: string): string => file.slice(config.root.length);
  pages.plain.add('index.html');
  pages.plain.addWellKnown();
  for (const file of config.pages)
    if (!file.startsWith(config.root) || !pages.plain.add(inside(file)))
      site.warn(
        atStart(
          `${config.root}index.html`,
          `Vite's settings name the page ${file}, which the site does not have`,
        ),
      );
  await pages.build();
  // Beside a program, they may be its templates, and its rules may guard the assets.
  if (program) return;
  const route = files
    .keys()
    .find((file) => /^(netlify\/)?functions\//.test(file) && SCRIPT.test(file));
  if (route)
    site.warn(
      atStart(
        route,
        'Cloche does not route to a folder of functions. Export a handler from server.ts.',
      ),
    );
  addAssetsFolder(site);
  const unreached = [...files.keys()].filter(
    (file) =>
      PAGE.test(file) &&
      file.startsWith(config.root) &&
      !site.output.has(inside(file)) &&
      !/^(dist|build|out|public|coverage|src|\..*?)\//.test(inside(file)),
  );
  for (const file of unreached.slice(0, MAX_UNREACHED_WARNINGS))
    site.warn(
      atStart(
        file,
        'This page is not served, since no other links to it. Add a link, or move it to public/.',
      ),
    );
}

/** Undefined if the project turns out to have no front end. */
async function addFrontEnd(
  site: Site,
  bundler: BrowserBundler,
  build: Build,
  owner: Owner,
): Promise<Serving | undefined> {
  const { config, program } = site;
  const hasPage = owner === 'site' || owner === 'after-program';
  // A program that reads its files may serve its scripts itself.
  const rendering = program && (config.isVite || !readsFiles(build)) ? [...program.sources] : [];
  if (rendering.length > 0 && owner === 'program') rendering.push(`${config.root}index.html`);
  const entries = renderedEntries(site, rendering);
  const isOnlyPublic = !hasPage && entries.length === 0;
  if (isOnlyPublic && !(config.isVite && program && !build.assets)) return undefined;

  // Such a folder may be one that the program serves, behind checks of its own.
  if (hasPage || !readsFiles(build)) site.addPublicFolder();
  if (hasPage) await addPages(site, bundler);
  await buildClientEntries(site, bundler, entries);
  if (build.artifact?.kind === 'javascript') addViteClient(site, build.artifact.code);
  bundler.reportSettings();
  if (!isOnlyPublic) site.warnings.unshift(...config.warnings, ...site.unsupported);
  if (owner === 'after-program') {
    const message = `This page loads none of the project's scripts, so it is served only if ${program?.entry} answers 404 for it. To put it first, move it to ${ASSETS_FOLDER}.`;
    site.warn(atStart(`${config.root}index.html`, message));
  }
  const ruleFolders = [...(config.publicFolder ? [config.publicFolder] : []), config.root, ''];
  const afterProgram = owner === 'after-program' || isOnlyPublic;
  return { ruleFolders, hasPage, afterProgram };
}

/** Such a project has always deployed, so a script that does not build only stays as it is. */
async function withCompiledAssets(
  build: Build,
  input: SiteInput,
  open: OpenPackageStore,
): Promise<Build> {
  const site = new Site(input);
  const entries = servedEntries(site);
  if (entries.length === 0) return build;
  try {
    await buildClientEntries(site, new BrowserBundler(site, open), entries);
    return withSite(build, site, { ruleFolders: [], hasPage: false, afterProgram: false });
  } catch (error) {
    return withWarnings(
      build,
      withOutcome(mistakesOf(error), `The scripts in ${ASSETS_FOLDER} are served unbuilt.`),
    );
  }
}

export async function buildProject(given: PlatformJob, open: OpenPackageStore): Promise<Build> {
  const { files } = given;
  const config = readViteConfig(files);
  const env = readPublicEnv(files, config.root, given.publicEnv);
  const pageFile = `${config.root}index.html`;
  const page = files.has(pageFile) ? Page.lenient(pageFile, files.get(pageFile)!) : undefined;
  const scripts = page ? scriptsOf(page, files, config.root) : [];
  const builtFolder = findBuiltFolder(files);

  const job = { ...given, hasFrontEnd: page !== undefined || config.isVite };
  const usual = page || builtFolder ? await usualEntry(job) : null;
  const isBuiltOnly = !page && usual === undefined;
  const server = page || isBuiltOnly ? findServerEntry(files, scripts, usual) : undefined;
  const build = withWarnings(
    await buildWithPlatforms(job, open, {
      entry: server?.entry === usual ? undefined : server?.entry,
      define: programDefinitions(env),
    }),
    server?.warnings ?? [],
  );
  const program = build.artifact
    ? { entry: build.entry, sources: new Set(build.sources) }
    : undefined;
  const input = { files, config, env, program, served: servedBy(files, build) };
  if (isBuiltOnly) return withBuiltFolder(build, input, builtFolder!);

  const site = new Site(input);
  const owner = page ? ownerOf(site, page, scripts, build, server?.entry !== usual) : 'nobody';
  if (owner === 'site' && !program && isBuilt(files, page!))
    return withBuiltFolder(build, input, config.root);
  const bundler = new BrowserBundler(site, open);
  /** For a front end that only its own build can make. */
  const fallBack = (causes: Diagnostic[]): Build =>
    withWarnings(withBuiltFolder(build, input, builtFolder!), [
      {
        ...causes[0]!,
        message: `Cloche cannot build this, so it serves ${builtFolder} as it is. Run the project's own build after each change.`,
      },
    ]);
  const canFallBack = owner === 'site' && builtFolder !== undefined && builtFolder !== 'public/';
  try {
    const serving = await addFrontEnd(site, bundler, build, owner);
    if (!serving) return await withCompiledAssets(build, input, open);
    if (canFallBack && site.unsupported.length > 0) return fallBack(site.unsupported);
    return withSite({ ...build, entry: build.entry || pageFile }, site, serving);
  } catch (error) {
    const mistakes = mistakesOf(error);
    if (canFallBack && bundler.failedAsUnsupported) return fallBack(mistakes);
    // What is left of the project works without its front end.
    const standsAlone = program
      ? bundler.failedAsUnsupported || owner === 'after-program'
      : usual === null && input.served.size > 0;
    if (standsAlone)
      return withWarnings(build, withOutcome(mistakes, 'The front end is left out.'));
    throw buildFailed(bounded([...mistakes, ...config.unsupported, ...config.warnings]));
  }
}
