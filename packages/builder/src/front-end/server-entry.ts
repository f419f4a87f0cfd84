// Which file beside a page is the program's entry. A page's own script often has an entry's name.
import { posix } from 'node:path';
import type { Diagnostic } from '@cloche/protocol/plain';
import { atStart } from '../diagnostics.ts';
import { looksLikeServer } from '../platforms/deno/entry.ts';
import { Sources } from '../platforms/node/sources.ts';
import type { Files } from '../project/files.ts';
import { JsonFile } from '../project/json-file.ts';
import { DEFAULT_ENTRIES } from '../typescript/entry.ts';
import { addressOf } from './addresses.ts';
import { sourcesFor } from './file-kinds.ts';
import type { Page } from './html.ts';

const USUAL = ['', 'src/'].flatMap((folder) =>
  ['server', 'server/main', 'server/app', 'server/server', 'worker', 'api', 'backend'].map(
    (stem) => folder + stem,
  ),
);
const ANSWERS =
  /\b(Response|Hono|Router|Elysia|respondWith|Deno\.serve)\b|\bfetch\s*[:,}]|\{\s*(async\s+)?fetch\(/;
const USES_DOM = /\b(document|window)\.\w|\b(HTMLElement|customElements?)\b/;
const EXPORTS_HANDLER = /\bexport\s+default\s*(\{\s*(async\s+)?fetch\b|app\b|new Hono\b)/;

/** The project's files that a page names as scripts. */
export function scriptsOf(page: Page, files: Files, root: string): string[] {
  const sources = new Sources(files);
  const imported = page.scripts.flatMap(({ code }) =>
    Array.from(
      code.matchAll(/\b(?:from|import)[\s(]{0,20}['"]([./][^'"\n]{0,300})/g),
      ([, url = '']) => url,
    ),
  );
  const named = page.references.filter(({ kind }) => kind === 'module' || kind === 'classic');
  return [...named.map(({ url }) => url), ...imported].flatMap((url) => {
    const path = addressOf(url, '')?.path;
    return path
      ? (sourcesFor(path)
          .map((each) => sources.find(root + each))
          .find(Boolean) ?? [])
      : [];
  });
}

export interface ServerEntry {
  /** Null if there is no program. */
  entry: string | null;
  warnings: Diagnostic[];
}

/** In doubt it is one, so that a mistake in its handler is reported. */
function mayBeProgram(sources: Sources, path: string): boolean {
  const code = sources.code(path);
  const hasHandler =
    sources.isServer(path) ||
    sources.hasWebHandler(path) ||
    looksLikeServer(code.replaceAll('addEventListener(', '')) ||
    /\bexport\b.{0,40}\bfetch\b/.test(code);
  const isModule = /\b(exports?|import|require)\b/.test(code);
  return hasHandler || (isModule && !USES_DOM.test(sources.reach(path).text));
}

/** `usual` is the entry by the rules that know nothing of pages. */
export function findServerEntry(
  files: Files,
  scripts: string[],
  usual: string | null | undefined,
): ServerEntry {
  const sources = new Sources(files);
  const isPlainlyServer = (path: string): boolean =>
    EXPORTS_HANDLER.test(sources.code(path)) && /\b(Response|Hono)\b/.test(sources.code(path));
  const reaches = scripts
    .filter((path) => !isPlainlyServer(path))
    .map((path) => sources.reach(path));
  const inBrowser = new Set(reaches.flatMap(({ paths }) => paths));
  const isPages = (path: string): boolean =>
    inBrowser.has(path) &&
    !isPlainlyServer(path) &&
    !sources.isServer(path) &&
    !(sources.hasWebHandler(path) && /\bnew (Response|Hono)\b/.test(sources.code(path)));
  const serves = (path: string): boolean =>
    sources.isServer(path) ||
    (sources.hasWebHandler(path) && ANSWERS.test(sources.reach(path).text));
  // A service worker listens for "fetch" as a program does.
  const isRegistered = (path: string): boolean =>
    reaches.some(
      ({ text }) => text.includes('serviceWorker') && text.includes(posix.basename(path)),
    ) && !/\bexport\s+default\b/.test(sources.code(path));

  const warnings: Diagnostic[] = [];
  if (usual && !isPages(usual) && mayBeProgram(sources, usual)) return { entry: usual, warnings };
  const manifest = new JsonFile(files, 'package.json');
  const { main } = manifest.value;
  const named = typeof main === 'string' ? sources.find(main) : undefined;
  const entry = [named, ...[...DEFAULT_ENTRIES, ...USUAL].map((stem) => sources.find(stem))].find(
    (path) => path !== undefined && !isPages(path) && !isRegistered(path) && serves(path),
  );
  if (entry) return { entry, warnings };

  if (usual && !isPages(usual))
    warnings.push(
      atStart(
        usual,
        'This file is not run, since index.html does not load it and it exports no handler',
      ),
    );
  // `npm init` writes index.js, whether or not there is one.
  else if (typeof main === 'string' && !named && main !== 'index.js')
    warnings.push(
      manifest.diagnostic(
        ['main'],
        `"main" names "${main}", which is not a file of the project, so there is no program`,
      ),
    );
  return { entry: null, warnings };
}
