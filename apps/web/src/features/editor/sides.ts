// Which of a project's scripts run in a visitor's browser, and which in the sandbox.
import { ASSETS_FOLDER } from '@cloche/protocol/plain';
import { isScript, parentOf, resolvePath } from '../../lib/paths.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import { type Side, isGuestScript, projectSettings } from './settings.ts';

type Files = ProjectRecord['files'];

interface Sides extends Record<Side, string[]> {
  /** The browser's other scripts, which no build touches. */
  served: string[];
  /** Those that show no sign of needing either side. */
  neutral: string[];
}

/** No build runs these, and their types would be those of whole toolchains. */
const TOOL_CONFIG =
  /(^|\/)(vite|vitest|eslint|prettier|postcss|tailwind|uno|playwright)\.config\.[cm]?[jt]s$/;
const SERVED_AS_IT_IS = /^(public|dist)\//;
const SCRIPT_TAG = /<script\b[^<>]{0,500}?\bsrc\s*=\s*\{?["']?([^"'\s<>?#]+)/gi;
/** A type's import runs nothing, so a page may name the server's types. */
const TYPE_IMPORT = /\b(?:import|export)\s+type\s[^'";]{0,2000}['"][^'"\n]*['"]/g;
const IMPORT = /(?:\bfrom|\bimport\s*\(?|\brequire\s*\(|\bnew URL\s*\()\s*['"]([^'"\s?]+)/g;
const SERVER_CODE =
  /['"](?:cloche|hono(?!\/(?:client|jsx|css))(?:\/[\w/-]+)?|express|koa|fastify|itty-router|(?:node|cloudflare|fastly):[\w/-]+)['"]|\bDeno\.|\bExportedHandler\b|\bnew Response\(|\bResponse\.json\(/;
const BROWSER_CODE = /\b(document|window)\./;
const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs'];

function sortScripts(files: Files): Sides {
  const textOf = (path: string): string => (typeof files[path] === 'string' ? files[path] : '');
  const isSite = 'index.html' in files;
  const isSource = (path: string): boolean =>
    !TOOL_CONFIG.test(path) && !(isSite && SERVED_AS_IT_IS.test(path));
  const sources = Object.keys(files).filter(isSource);
  // JavaScript among the assets is served as it is, and has often been minified.
  const scripts = new Set(
    sources.filter((path) => isGuestScript(path) || (isScript(path) && !/\.[cm]?js$/.test(path))),
  );
  const aliases = projectSettings(files).configs.flatMap(({ paths }) => [...paths]);

  function find(path: string): string[] {
    const stem = path.replace(/\.m?jsx?$/, '');
    const tried = [path, ...ENDINGS.flatMap((end) => [stem + end, `${path}/index${end}`])];
    return tried.filter((each) => scripts.has(each)).slice(0, 1);
  }

  function resolve(from: string, specifier: string): string[] {
    if (/^[./]/.test(specifier)) return find(resolvePath(parentOf(from), specifier));
    return aliases.flatMap(([pattern, targets]) => {
      const [start = '', end] = pattern.split('*');
      if (end === undefined ? specifier !== start : !specifier.startsWith(start)) return [];
      return targets.flatMap((to) => find(to.replace('*', () => specifier.slice(start.length))));
    });
  }

  function reachedFrom(entries: string[]): Set<string> {
    const reached = new Set(entries);
    for (const path of reached) {
      for (const [, specifier = ''] of textOf(path).replace(TYPE_IMPORT, '').matchAll(IMPORT))
        for (const found of resolve(path, specifier)) reached.add(found);
    }
    return reached;
  }

  // A page may be a file, or markup that the server renders.
  const pages = sources.filter((path) => path.endsWith('.html') || scripts.has(path));
  const named = pages.flatMap((page) =>
    [...textOf(page).matchAll(SCRIPT_TAG)].flatMap(([, src = '']) =>
      page.endsWith('.html')
        ? // A page in a folder may be a site's root, where its paths start.
          [src, `./${src}`].flatMap((each) => find(resolvePath(parentOf(page), each))).slice(0, 1)
        : find(resolvePath('', src)),
    ),
  );
  const ofPages = reachedFrom(named);
  const rest = [...scripts].filter((path) => !ofPages.has(path) && !path.startsWith(ASSETS_FOLDER));
  // In a site, a script that nothing imports yet is most likely meant for the page.
  const ofServer = reachedFrom(rest.filter((path) => !isSite || SERVER_CODE.test(textOf(path))));
  return {
    browser: [...ofPages, ...rest.filter((path) => !ofServer.has(path))],
    server: rest.filter((path) => ofServer.has(path)),
    served: Object.keys(files).filter(
      (path) =>
        isScript(path) &&
        !ofPages.has(path) &&
        (path.startsWith(ASSETS_FOLDER) || (isSite && SERVED_AS_IT_IS.test(path))),
    ),
    neutral: [...ofPages, ...rest].filter(
      (path) =>
        !path.endsWith('x') && !SERVER_CODE.test(textOf(path)) && !BROWSER_CODE.test(textOf(path)),
    ),
  };
}

const known = new WeakMap<Files, Sides>();

/** A module that both sides import counts as the browser's, which has nearly all that they share. */
export function sidesOf(files: Files): Sides {
  const sides = known.get(files) ?? sortScripts(files);
  known.set(files, sides);
  return sides;
}
