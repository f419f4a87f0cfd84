// The layer of a project that has a wrangler.json, wrangler.jsonc or wrangler.toml.
import { posix } from 'node:path';
import type { WorkersConfig } from '@cloche/guest/workers';
import { buildFailed } from '@cloche/protocol/plain';
import type { CronTrigger } from '../../job.ts';
import type { Files } from '../../project/files.ts';
import { JsonFile, isRecord } from '../../project/json-file.ts';
import type { Layer } from '../../typescript/layer.ts';
import type { Additions, PlatformJob } from '../platform.ts';
import { readAssets } from './assets.ts';
import { readBindings } from './bindings.ts';
import { readBundling } from './bundling.ts';
import { readCompatibility } from './compatibility.ts';
import { ordinaryEntry, readMain, scriptedEntry } from './entry.ts';
import { readDevHost } from './origin.ts';
import { warnOfUnread } from './unavailable.ts';
import { testedNames } from './usage.ts';
import { Wrangler } from './wrangler.ts';

const SITE_MANIFEST = '__STATIC_CONTENT_MANIFEST';

export interface Configured extends Layer {
  /** Reads the rest of the file, once there is a bundle. */
  complete(code: string): Additions & Pick<WorkersConfig, 'bindings'>;
}

function readCrons(wrangler: Wrangler): CronTrigger[] | undefined {
  return wrangler.read('triggers', (triggers) => {
    wrangler.warnOfOthers(triggers, ['crons']);
    return triggers
      .get('crons')
      ?.items()
      .map((node) => {
        const { file, line, column } = node.diagnostic('');
        return { cron: node.string(), file, line, column };
      });
  });
}

function checkSecrets(wrangler: Wrangler, envNames: string[]): void {
  wrangler.read('secrets', (secrets) => {
    wrangler.warnOfOthers(secrets, ['required']);
    for (const node of secrets.get('required')?.items() ?? [])
      if (!envNames.includes(node.string()))
        wrangler.warn(node, `The secret ${node.string()} is not set. Put it in .dev.vars or env.`);
  });
}

/** The script of an old Workers Site has a package.json of its own. */
function packagesBeside(files: Files, entry: string): Layer['dependencies'] {
  const { dependencies } = new JsonFile(files, posix.join(entry, '../package.json')).value;
  const ranges = Object.entries(isRecord(dependencies) ? dependencies : {});
  return { ranges: new Map(ranges.map(([name, range]) => [name, String(range)])) };
}

export async function openConfigured(job: PlatformJob): Promise<Configured> {
  const { files, envNames = [], hasFrontEnd = false } = job;
  const wrangler = new Wrangler(files);
  const ordinary = ordinaryEntry(files);
  const main = readMain(wrangler, ordinary);
  const lacksMain = wrangler.mistakes.length > 0;
  const assets = readAssets(wrangler, ordinary !== undefined, hasFrontEnd);
  // A script among the assets is for the browser.
  const isAsset = assets?.paths.values().some((path) => path === ordinary);
  const program = main ?? assets?.entry ?? (isAsset ? null : ordinary) ?? scriptedEntry(files);
  const entry = program ?? (assets && !lacksMain ? null : ordinary);
  const needsEntry = lacksMain || !hasFrontEnd;
  if (entry === undefined && needsEntry && wrangler.mistakes.length > 0)
    throw buildFailed(wrangler.mistakes);

  const manifest =
    assets?.isSite &&
    JSON.stringify(Object.fromEntries(assets.paths.keys().map((path) => [path, path])));
  return {
    ...(await readBundling(wrangler, main !== undefined)),
    entry,
    dependencies:
      assets?.isSite && !main && assets.entry ? packagesBeside(files, assets.entry) : undefined,
    provide: (specifier) =>
      manifest && specifier === SITE_MANIFEST
        ? `export default ${JSON.stringify(manifest)};`
        : undefined,
    complete(code) {
      const declared = readBindings(wrangler, code, assets);
      // A program that can do without a binding must find that it is not there.
      const isMissing = declared.some(([, { type }]) => type === 'unavailable');
      const tested = isMissing ? testedNames(code) : undefined;
      const bindings: WorkersConfig['bindings'] = declared
        .filter(([name, { type }]) => type !== 'unavailable' || !tested?.has(name))
        .map(([name, binding]) => [name, binding]);
      if (assets && !bindings.some(([name]) => name === 'ASSETS'))
        bindings.push(['ASSETS', { type: 'assets' }]);
      if (manifest)
        bindings.push(
          ['__STATIC_CONTENT', { type: 'site' }],
          [SITE_MANIFEST, { type: 'value', value: manifest }],
        );

      const navigationsToAssets = readCompatibility(wrangler);
      const crons = readCrons(wrangler);
      checkSecrets(wrangler, envNames);
      readDevHost(wrangler);
      warnOfUnread(wrangler);
      return {
        bindings,
        crons,
        warnings: wrangler.warnings.toSorted(
          (a, b) => a.file.localeCompare(b.file) || a.line - b.line,
        ),
        ...(assets && {
          assets: [...assets.paths],
          site: {
            cleanUrls: false,
            fallbacks: [],
            workers: { ...assets.rules, navigationsToAssets },
          },
        }),
      };
    },
  };
}
