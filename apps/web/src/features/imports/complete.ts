// What may come next in a path that is being typed.
import { extensionOf, isScript, isWithin } from '../../lib/paths.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import { findReferences } from './references.ts';
import { RELATIVE, Resolver } from './resolver.ts';

type Files = ProjectRecord['files'];

const IN_IMPORT = /(?<![\w$.])(?:from|import|(?:import|require)\s*\()\s*['"]([^'"]*)$/;
const IN_URL = /(?:\b(?:src|href|poster)=['"]|\burl\(['"]?|@import\s+['"])([^'"()]*)$/i;

export interface TypedPath {
  kind: 'module' | 'url';
  typed: string;
}

/** `line` is the text before the cursor. */
export function typedPath(path: string, line: string): TypedPath | undefined {
  const url = IN_URL.exec(line)?.[1];
  if (url !== undefined)
    return !isScript(path) || url.startsWith('/') ? { kind: 'url', typed: url } : undefined;
  const typed = IN_IMPORT.exec(line)?.[1];
  return typed === undefined ? undefined : { kind: 'module', typed };
}

/** The ending that the file, or else the project, gives to imports of TypeScript. */
function endingStyle(files: Files, from: string, resolver: Resolver): string | undefined {
  for (const path of [from, ...Object.keys(files).filter(isScript)]) {
    const text = files[path];
    if (typeof text !== 'string' || !/\.[cm]?tsx?$/.test(path)) continue;
    for (const { kind, written } of findReferences(path, text)) {
      const ending = /^\..*\/[\w-]+(?:\.([jt]s)x?)?$/.exec(written);
      if (kind !== 'module' || !ending) continue;
      // The import that is being typed has no say.
      if (resolver.find(kind, resolver.places(kind, path, written))) return ending[1];
    }
  }
  return undefined;
}

/** The entries of the folder that has been typed so far. A folder's name ends in `/`. */
export function entriesAt(files: Files, from: string, { kind, typed }: TypedPath): string[] {
  const resolver = new Resolver(files);
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const style = kind === 'module' ? endingStyle(files, from, resolver) : undefined;
  const isBundled = !isWithin(from, 'assets') && extensionOf(from) !== 'html';
  const spell = (name: string): string => {
    if (kind === 'url' || !isBundled || style === 'ts') return name;
    return style === 'js'
      ? name.replace(/(\.d)?\.([cm]?)tsx?$/, '.$2js')
      : name.replace(/(\.d)?\.[jt]sx?$/, '');
  };
  const names = resolver.places(kind, from, folder).flatMap((place) => {
    const prefix = place && `${place}/`;
    return Object.keys(files)
      .filter((path) => path.startsWith(prefix) && path !== from)
      .map((path) => spell(/^[^/]*\/?/.exec(path.slice(prefix.length))![0]));
  });
  const starts = kind === 'module' && folder === '' && !RELATIVE.test(typed);
  const aliases = starts ? resolver.aliases(from).map(({ name }) => name) : [];
  const relative = kind === 'module' && folder === '' ? ['./', '../'] : [];
  return [...new Set([...relative, ...aliases, ...names])].filter(Boolean);
}
