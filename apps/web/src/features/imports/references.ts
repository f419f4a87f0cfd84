// The places where a file names another. A place that names no file of the project is harmless.
import { extensionOf, isScript, nameOf } from '../../lib/paths.ts';

/** A module may be an alias or lack its ending, a URL follows what is served, and a path is plain. */
export type ReferenceKind = 'module' | 'url' | 'path';

export interface Reference {
  kind: ReferenceKind;
  start: number;
  written: string;
}

const QUOTED = /(?:'([^'\n]{1,1024})'|"([^"\n]{1,1024})"|`([^`\n]{1,1024})`)/.source;
const quotedAfter = (before: RegExp, after = /(?:)/): RegExp =>
  new RegExp(before.source + QUOTED + after.source, 'dg');

const IMPORT = quotedAfter(
  /(?<![\w$.])(?:from|import|(?:import|require|import\.meta\.(?:resolve|glob(?:<[^()]{0,200}>)?))\s{0,80}\((?:\s{0,80}(?:\/\*[^*]{0,200}\*\/|\[))?)\s{0,80}/,
);
const MODULE_URL = quotedAfter(/\bnew URL\(\s{0,80}/, /(?=\s{0,80},\s{0,80}import\.meta\.url)/);
const TYPE_REFERENCE = quotedAfter(/<reference\s+path=/);
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/dgm;
const ATTRIBUTE =
  /\b(?:src|href|poster)\s{0,80}=\s{0,80}\{?(?:"([^"\n]{1,1024})"|'([^'\n]{1,1024})'|([^\s"'`<>{}]{1,1024}))/dgi;
const SOURCE_SET = /(?<=\bsrcset=["'](?:[^"']{0,1024},)?\s{0,80})([^\s"',]{1,1024})(?=[\s"',])/dgi;
const CSS_URL =
  /(?:\burl\(|@import(?!\s*url\())\s{0,80}(?:"([^"\n]{1,1024})"|'([^'\n]{1,1024})'|([^\s"'()]{1,1024}))/dgi;
/** A value and not a key. A single word is a path only in the settings that take one. */
const SETTING =
  /(?:(?:dirname,|(?:baseUrl|directory|root|publicDir)"?\s?[:=]|include": ?\[)\s{0,80}["']([\w-]+)|["']([^"'\s./]{0,200}[./][^"'\s]{0,1024}))["'](?!\s{0,80}:)/dg;
const CONFIG =
  /^((package|deno|wrangler|[jt]sconfig(\.[\w-]+)?)\.jsonc?|wrangler\.toml|vite\.config\.[cm]?[jt]s)$/;

export function isConfig(path: string): boolean {
  return CONFIG.test(nameOf(path));
}

function patternsFor(path: string, text: string): [ReferenceKind, RegExp][] {
  const ofScripts: [ReferenceKind, RegExp][] = [
    ['module', IMPORT],
    ['path', MODULE_URL],
    ['path', TYPE_REFERENCE],
  ];
  const ofPages: [ReferenceKind, RegExp][] = [
    ['url', ATTRIBUTE],
    ['url', CSS_URL],
  ];
  if (/srcset=/i.test(text)) ofPages.push(['url', SOURCE_SET]);
  if (isConfig(path)) return [...ofScripts, ['path', SETTING]];
  const extension = extensionOf(path);
  if (isScript(path) || ['html', 'htm', 'svg'].includes(extension))
    return [...ofPages, ...ofScripts];
  if (['css', 'pcss'].includes(extension)) return [['url', CSS_URL], ...ofScripts];
  return ['c', 'h'].includes(extension) ? [['path', INCLUDE]] : [];
}

export function findReferences(path: string, text: string): Reference[] {
  const found = new Map<number, Reference>();
  for (const [kind, pattern] of patternsFor(path, text)) {
    for (const { indices } of text.matchAll(pattern)) {
      const [start, end] = indices!.slice(1).find(Boolean)!;
      const written = text.slice(start, end);
      // Markup in a script is relative to a page that is not known.
      const isKnown = kind !== 'url' || !isScript(path) || written.startsWith('/');
      if (isKnown && !found.has(start)) found.set(start, { kind, start, written });
    }
  }
  return [...found.values()];
}
