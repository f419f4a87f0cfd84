// Which of a Worker's files are served, and under what rules.
import {
  ASSETS_FOLDER,
  type RuleFiles,
  SITE_RULES_FILE,
  UNWANTED_PATH,
  WRANGLER_FILES,
  type WorkersSiteRules,
} from '@cloche/protocol/plain';
import ignore from 'ignore';
import { atStart } from '../../diagnostics.ts';
import type { ConfigNode } from '../../project/config-node.ts';
import { readProgramFirst } from '../../rules/cloche-json.ts';
import { RuleReader } from '../../rules/reader.ts';
import { findFile } from '../../typescript/find-file.ts';
import { BUILD_FIRST, treeOf } from './entry.ts';
import { textOf } from './usage.ts';
import { type Wrangler, pathOf } from './wrangler.ts';

const RULE_FILES = ['_headers', '_redirects', '_routes.json'];
const NEVER_SERVED = /^(\.assetsignore|_worker\.js(\/.*)?)$|(^|\/)\.npmrc$/;

export interface WorkerAssets {
  /** The project's file for each path that is served. */
  paths: Map<string, string>;
  rules: Omit<WorkersSiteRules, 'navigationsToAssets'>;
  binding?: ConfigNode;
  /** Whether they are those of Workers Sites. */
  isSite?: boolean;
  /** The `_worker.js` of a Pages project, or the script of an old Workers Site. */
  entry?: string;
}

function folderOf(node: ConfigNode): string {
  return pathOf(node).replace(/(?<=.)$/, '/');
}

function readRuleFiles({ files, warnings }: Wrangler, node: ConfigNode): RuleFiles {
  const reader = new RuleReader(files, 'cloudflare', warnings);
  reader.readHeaders(`${folderOf(node)}_headers`);
  reader.readRedirects(`${folderOf(node)}_redirects`);
  return reader.rules;
}

function listFiles(
  wrangler: Wrangler,
  node: ConfigNode,
  excluded: string[] = [],
): Map<string, string> {
  const { files } = wrangler;
  const folder = folderOf(node);
  const inside = [...files.keys()].filter((path) => path.startsWith(folder));
  if (inside.length === 0)
    throw node.mistake(`The project has no files in "${node.string()}". ${BUILD_FIRST}`);
  if (files.has(`${folder}_routes.json`))
    wrangler.warnings.push(
      atStart(
        `${folder}_routes.json`,
        'This file has no effect in Cloche. A _worker.js gets every request.',
      ),
    );
  const ignored = ignore()
    .add(textOf(files, `${folder}.assetsignore`))
    .add(excluded);
  const served = inside
    .filter((path) => !UNWANTED_PATH.test(path) && !WRANGLER_FILES.includes(path))
    .map((path) => [path.slice(folder.length), path] as const)
    .filter(([name]) => !RULE_FILES.includes(name) && !NEVER_SERVED.test(name))
    .filter(([name]) => !(ignore.isPathValid(name) && ignored.ignores(name)));
  return new Map(served);
}

/** The front end's build supplies the files of a folder that is not there. */
function isSupplied({ files }: Wrangler, node: ConfigNode, hasFrontEnd: boolean): boolean {
  return hasFrontEnd && !files.keys().some((path) => path.startsWith(folderOf(node)));
}

function readAssetsTable(
  wrangler: Wrangler,
  table: ConfigNode,
  hasFrontEnd: boolean,
): WorkerAssets {
  wrangler.warnOfOthers(table, [
    'directory',
    'binding',
    'html_handling',
    'not_found_handling',
    'run_worker_first',
  ]);
  function setting<Value>(key: string, reader: (node: ConfigNode) => Value): Value | undefined {
    const node = table.get(key);
    return node && wrangler.attempt(() => reader(node));
  }
  const directory = table.get('directory');
  if (!directory && !hasFrontEnd)
    throw table.mistake('"assets" has no "directory". Name the folder of static files here.');
  const folder = directory && !isSupplied(wrangler, directory, hasFrontEnd) ? directory : undefined;
  return {
    paths: folder ? listFiles(wrangler, folder) : new Map<string, string>(),
    binding: table.get('binding'),
    rules: {
      ...(folder && readRuleFiles(wrangler, folder)),
      html:
        setting('html_handling', (node) =>
          node.oneOf('auto-trailing-slash', 'force-trailing-slash', 'drop-trailing-slash', 'none'),
        ) ?? 'auto-trailing-slash',
      notFound:
        setting('not_found_handling', (node) =>
          node.oneOf('single-page-application', '404-page', 'none'),
        ) ?? 'none',
      workerFirst: setting('run_worker_first', readProgramFirst) ?? false,
    },
  };
}

function readSite(wrangler: Wrangler, table: ConfigNode): WorkerAssets {
  wrangler.warnOfOthers(table, ['bucket', 'exclude', 'entry-point']);
  const entryPoint = table.get('entry-point');
  const excluded = table
    .get('exclude')
    ?.items()
    .map((item) => item.string());
  return {
    paths: listFiles(wrangler, table.require('bucket'), excluded),
    rules: { html: 'none', notFound: 'none', workerFirst: true },
    isSite: true,
    // As before wrangler 2, which named it in `main`.
    entry: findFile(treeOf(wrangler.files), entryPoint ? pathOf(entryPoint) : 'workers-site'),
  };
}

function readPages(wrangler: Wrangler, node: ConfigNode): WorkerAssets {
  const { files } = wrangler;
  const paths = listFiles(wrangler, node);
  const entry = ['_worker.js', '_worker.js/index.js']
    .map((name) => `${pathOf(node)}/${name}`.replace(/^\//, ''))
    .find((path) => files.has(path));
  const route = entry ? undefined : files.keys().find((path) => path.startsWith('functions/'));
  if (route) {
    const advice = `Compile them with "wrangler pages functions build --outdir ${node.string()}/_worker.js".`;
    wrangler.warnings.push(atStart(route, `Cloche does not route to Pages Functions. ${advice}`));
  }
  const notFound = paths.has('404.html') ? '404-page' : 'single-page-application';
  return {
    paths,
    entry,
    rules: {
      ...readRuleFiles(wrangler, node),
      html: 'auto-trailing-slash',
      notFound,
      workerFirst: !!entry,
    },
  };
}

/** `isOrdinary` says that the project would deploy without wrangler's file. */
export function readAssets(
  wrangler: Wrangler,
  isOrdinary: boolean,
  hasFrontEnd: boolean,
): WorkerAssets | undefined {
  const { files, warnings } = wrangler;
  // Cloche's own rules were written on purpose. The keys are then reported as having no effect.
  if (files.has(SITE_RULES_FILE)) return undefined;
  const assets =
    wrangler.read('assets', (node) => readAssetsTable(wrangler, node, hasFrontEnd)) ??
    wrangler.read('site', (node) => readSite(wrangler, node)) ??
    wrangler.read('pages_build_output_dir', (node) =>
      isSupplied(wrangler, node, hasFrontEnd) ? undefined : readPages(wrangler, node),
    );
  if (!assets || !isOrdinary) return assets;

  const usual = [...files.keys()].filter((path) => path.startsWith(ASSETS_FOLDER));
  const isNamed = assets.paths.values().some((path) => path.startsWith(ASSETS_FOLDER));
  if (isNamed || !usual[0]) return assets;
  for (const path of usual) assets.paths.set(path.slice(ASSETS_FOLDER.length), path);
  warnings.push(
    atStart(
      usual[0],
      `Cloche also serves the files in ${ASSETS_FOLDER}. Rename the folder to keep them private.`,
    ),
  );
  return assets;
}
