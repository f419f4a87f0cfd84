// Keeps references pointing at their files when an entry moves, each in the style that it had.
import { isWithin, nameOf, parentOf, relativePath } from '../../lib/paths.ts';
import { type TextEdit, applyEdits } from '../../lib/text-edits.ts';
import { movedPath } from '../../state/project/contents.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import { type Reference, type ReferenceKind, findReferences, isConfig } from './references.ts';
import { RELATIVE, Resolver } from './resolver.ts';

type Files = ProjectRecord['files'];

const IMPLIED_ENDING = /(\.d)?\.([cm]?[jt]sx?|json|html)$/;

/** A query is no part of the path. Of a pattern, only the folders before the first gap are. */
function split(written: string): { path: string; rest: string; isPattern: boolean } {
  const gap = written.search(/\*|\$\{/);
  const query = written.search(/\?|(?!^)#/);
  const isPattern = gap >= 0 && (query < 0 || gap < query);
  const end = isPattern ? written.lastIndexOf('/', gap) + 1 : query < 0 ? written.length : query;
  const path = written.slice(0, end).replace(/(?!^)\/$/, '');
  return { path, rest: written.slice(path.length), isPattern };
}

function decode(kind: ReferenceKind, path: string): string {
  try {
    return (kind === 'url' ? decodeURIComponent(path) : path).normalize('NFC');
  } catch {
    return path;
  }
}

function encode(kind: ReferenceKind, path: string): string {
  const escape = (mark: string): string => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  return kind === 'url' ? path.replace(/[ "#%'(),?]/g, escape) : path.replace(/['"`]/g, '\\$&');
}

/** Ways to end the path of `target`, the one most like `written` first. `old` is what that meant. */
function endings(written: string, old: string, target: string): string[] {
  if (nameOf(written) === nameOf(old)) return [target];
  const stem = target.replace(IMPLIED_ENDING, '');
  if (/\.[cm]?jsx?$/.test(written)) return [target.replace(/\.([cm]?)tsx?$/, '.$1js'), target];
  const mayBeFolder = nameOf(stem) === 'index' && nameOf(written) !== 'index';
  return [...(mayBeFolder ? [parentOf(stem)] : []), stem, target];
}

/** Ways to write `path` in the file `from`, the one most like `written` first. */
function spellings(
  resolver: Resolver,
  kind: ReferenceKind,
  from: string,
  written: string,
  path: string,
): string[] {
  const relative = relativePath(parentOf(from), path);
  const plain = RELATIVE.test(written) ? relative : relative.replace(/^\.\//, '');
  if (kind === 'path') return [plain];

  const [site, publicFolder = '', assets = ''] = resolver.roots(from);
  const below = (root: string): string => `/${path.slice(root ? root.length + 1 : 0)}`;
  // In a site, a page may name a file in `assets/` by its whole path.
  const served = written.startsWith(`/${assets}/`) ? [publicFolder] : [publicFolder, assets];
  const root = served.find((each) => isWithin(path, each)) ?? site;
  const absolute = root === '' || isWithin(path, root) ? [below(root)] : [];
  if (written.startsWith('/')) return [...absolute, relative];

  const aliases = RELATIVE.test(written) ? [] : resolver.aliases(from);
  const aliased = [
    ...aliases.filter(({ name }) => written.startsWith(name)),
    ...aliases.filter(({ name }) => kind === 'module' && name !== ''),
  ]
    .filter(({ open, target }) => open && path.startsWith(target))
    .filter(({ name }) => kind === 'module' || name !== '')
    .map(({ name, target }) => name + path.slice(target.length));
  if (kind === 'module') return [...aliased, relative];
  // The name of `public/` is in no URL.
  const crosses = isWithin(path, publicFolder) !== isWithin(from, publicFolder);
  return [...aliased, ...(crosses ? absolute : []), plain];
}

/** The new texts, by path. `files` are as they are once `from` has become `to`. */
export function followMove(files: Files, from: string, to: string): Map<string, string> {
  const earlier = Object.entries(files).map(([path, content]) => [
    movedPath(path, to, from),
    content,
  ]);
  const before = new Resolver(Object.fromEntries(earlier) as Files);
  const texts = new Map<string, string>();

  function respell(after: Resolver, path: string, reference: Reference): string | undefined {
    const { kind } = reference;
    const { path: encoded, rest, isPattern } = split(reference.written);
    const written = decode(kind, encoded);
    if (written === '' || written === '/' || (kind === 'url' && written.startsWith('#')))
      return undefined;
    const meaning = (resolver: Resolver, file: string, text: string): string | undefined =>
      resolver.find(isPattern ? 'folder' : kind, resolver.places(kind, file, text));
    const old = meaning(before, movedPath(path, to, from), written);
    if (old === undefined) return undefined;
    const target = movedPath(old, from, to);
    const fits = (text: string): boolean => meaning(after, path, text) === target;
    if (fits(written)) return undefined;
    const found = (isPattern || kind === 'path' ? [target] : endings(written, old, target))
      .flatMap((each) => spellings(after, kind, path, written, each))
      .find(fits);
    return found === undefined ? undefined : encode(kind, found) + rest;
  }

  function follow(paths: string[]): void {
    const after = new Resolver({ ...files, ...Object.fromEntries(texts) });
    for (const path of paths) {
      const content = files[path];
      if (typeof content !== 'string') continue;
      const edits = findReferences(path, content).flatMap((reference): TextEdit[] => {
        const { start, written } = reference;
        const text = respell(after, path, reference);
        return text === undefined ? [] : [{ start, end: start + written.length, text }];
      });
      if (edits.length > 0) texts.set(path, applyEdits(content, edits));
    }
  }

  // Settings go first: an alias that follows its folder spares the imports that use it.
  follow(Object.keys(files).filter(isConfig));
  follow(Object.keys(files).filter((path) => !isConfig(path)));
  return texts;
}
