// Reads the files of rules at the top of a build's assets, whatever kind of project made them.
import {
  ASSETS_FOLDER,
  type Diagnostic,
  type RedirectRule,
  type SiteRules,
} from '@cloche/protocol/plain';
import { atStart, bounded } from '../diagnostics.ts';
import type { Build } from '../job.ts';
import type { Files } from '../project/files.ts';
import { readClocheJson } from './cloche-json.ts';
import { RuleReader } from './reader.ts';
import { Unusable } from './rule-file.ts';

const CLOCHE_JSON = '_cloche.json';
const RULE_FILES = ['_headers', '_redirects'];
const NETLIFY_TOML = 'netlify.toml';
const NO_RULES: SiteRules = { cleanUrls: false, fallbacks: [] };

type Assets = Map<string, NonNullable<Build['assets']>[number][1]>;

function assetsOf(files: Files, { assets }: Build): Assets {
  const usual = files.keys().filter((path) => path.startsWith(ASSETS_FOLDER));
  return new Map(assets ?? usual.map((path) => [path.slice(ASSETS_FOLDER.length), path]));
}

/** The project's file that an asset is a copy of. */
function sourceOf(assets: Assets, path: string): string | undefined {
  const source = assets.get(path);
  return typeof source === 'string' ? source : undefined;
}

/** A rule with another status still answers with it, but a rewrite to nothing can only be a mistake. */
function checkRewrite(assets: Assets, { to, status }: RedirectRule): void {
  if (status !== 200 || /[:%]/.test(to)) return;
  const { pathname } = new URL(`http://host${to.replace(/^\/+/, '/')}`);
  const stem = decodeURIComponent(pathname.slice(1)).normalize('NFC').replace(/\/$/, '');
  if (
    ![stem, `${stem}.html`, stem ? `${stem}/index.html` : 'index.html'].some((each) =>
      assets.has(each),
    )
  )
    throw new Unusable(`A rewrite must lead to a file, and the site has no ${to.slice(0, 200)}`);
}

function unusedFiles(files: Files, assets: Assets, site: SiteRules | undefined): Diagnostic[] {
  // Wrangler's reader has taken those of its own folder, which may be the top.
  if (site?.workers) return [];
  return RULE_FILES.filter((name) => files.has(name) && sourceOf(assets, name) !== name).map(
    (name) =>
      atStart(
        name,
        assets.has(name)
          ? `This file has no effect, since there is a ${sourceOf(assets, name)}`
          : `This file has no effect here. Put it beside the site's files, as ${ASSETS_FOLDER}${name}.`,
      ),
  );
}

/** Undefined if the site has none of the files. */
async function readRuleFiles(
  files: Files,
  assets: Assets,
  build: Build,
  warnings: Diagnostic[],
): Promise<RuleReader | undefined> {
  const [headers, redirects] = RULE_FILES.map((name) => sourceOf(assets, name));
  const isWorker = !!build.site?.workers;
  const hasToml = files.has(NETLIFY_TOML);
  const readsToml = hasToml && !isWorker && assets.size > 0;
  if (hasToml && !readsToml) {
    const reason = isWorker
      ? "wrangler's file names the assets"
      : 'the project has no static files';
    warnings.push(atStart(NETLIFY_TOML, `This file has no effect, since ${reason}`));
  }
  if (!headers && !redirects && !readsToml) return undefined;

  const reader = new RuleReader(files, isWorker ? 'cloudflare' : 'netlify', warnings);
  reader.checkInProject = (rule) => checkRewrite(assets, rule);
  if (headers) reader.readHeaders(headers);
  if (redirects) reader.readRedirects(redirects);
  if (readsToml) (await import('./netlify-toml.ts')).readNetlifyToml(reader, NETLIFY_TOML);
  return reader;
}

export async function withSiteRules(files: Files, build: Build): Promise<Build> {
  const assets = assetsOf(files, build);
  const hasProgram = build.artifact !== null;
  const warnings = unusedFiles(files, assets, build.site);
  const reader = await readRuleFiles(files, assets, build, warnings);
  const ownFile = sourceOf(assets, CLOCHE_JSON);
  assets.delete(CLOCHE_JSON);
  // Those in assets/ have always been served, and a project keeps its URLs.
  for (const name of RULE_FILES) if (assets.get(name) !== ASSETS_FOLDER + name) assets.delete(name);

  let { site } = build;
  if (ownFile) site = readClocheJson(files, ownFile, (path) => assets.has(path), hasProgram);
  else if (reader && !site?.workers) {
    // Both platforms serve pages so, and such a site's links count on it. A program keeps its paths.
    const notFound = assets.has('404.html') ? '404.html' : undefined;
    site = { ...NO_RULES, ...(!hasProgram && { htmlOptional: true, notFound }), ...site };
  }
  if (site && reader)
    site = site.workers
      ? { ...site, workers: { ...site.workers, ...reader.rules } }
      : { ...site, ...reader.rules };
  return {
    ...build,
    site,
    assets: build.assets && [...assets],
    warnings: bounded([...build.warnings, ...warnings]),
  };
}
