// Which file of the project a reference means, by the build's rules.
import { ASSETS_FOLDER, DENO_CONFIG_NAMES, Tsconfigs } from '@cloche/protocol/plain';
import { ancestorsOf, isWithin, joinPath, parentOf, resolvePath } from '../../lib/paths.ts';
import { allFolders } from '../../state/project/contents.ts';
import { readJson, readSection } from '../../state/project/json.ts';
import type { ProjectRecord } from '../../storage/records.ts';
import type { ReferenceKind } from './references.ts';

type Files = ProjectRecord['files'];

const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.json', '.mjs', '.mts', '.cjs', '.cts', '.d.ts'];
const ELSEWHERE = /^([a-z][\w+.-]*:|\/\/)/i;
export const RELATIVE = /^\.\.?(\/|$)/;

/** `name` stands for `target`. If it is `open`, so does whatever follows it. */
export interface Alias {
  name: string;
  target: string;
  open: boolean;
}

function toAlias(pattern: string, target: string): Alias {
  return {
    name: pattern.split('*')[0]!,
    target: target.replace(/^\.\/|\*.*/g, ''),
    open: /\*|\/$/.test(pattern),
  };
}

export class Resolver {
  readonly #files: Files;
  readonly #folders: Set<string>;
  readonly #tsconfigs: Tsconfigs;
  readonly #mapped: Alias[];

  constructor(files: Files) {
    const parsed = new Map<string, ReturnType<typeof readJson>>();
    this.#files = files;
    this.#folders = allFolders(Object.keys(files), ['']);
    this.#tsconfigs = new Tsconfigs({
      read: (path) =>
        (parsed.has(path) ? parsed : parsed.set(path, readJson(files, path))).get(path),
    });
    this.#mapped = ['package.json', ...DENO_CONFIG_NAMES]
      .flatMap((path) => Object.entries(readSection(files, path, 'imports')))
      .flatMap(([name, to]) =>
        typeof to === 'string' && to.startsWith('./') ? [toAlias(name, to)] : [],
      );
  }

  #isFile = (path: string): boolean => Object.hasOwn(this.#files, path);

  /** The longest name first. `baseUrl` is one whose name is empty. */
  aliases(from: string): Alias[] {
    const configs = new Set([this.#tsconfigs.for(from), this.#tsconfigs.at('tsconfig.json')]);
    const own = [...configs].flatMap(({ paths, baseUrl }) => [
      ...[...paths].flatMap(([pattern, targets]) => targets.map((to) => toAlias(pattern, to))),
      ...(baseUrl === undefined ? [] : [toAlias('*', joinPath(baseUrl, '*'))]),
    ]);
    return [...own, ...this.#mapped].sort((a, b) => b.name.length - a.name.length);
  }

  /** The folders that a URL beginning with `/` may mean: the site's own, then those served whole. */
  roots(from: string): [site: string, ...served: string[]] {
    const isSite = (folder: string): boolean =>
      this.#isFile(`${folder}/index.html`) && this.#isFile(`${folder}/package.json`);
    const site = ancestorsOf(from).findLast(isSite) ?? '';
    return [site, joinPath(site, 'public'), ASSETS_FOLDER.slice(0, -1)];
  }

  /** The paths that it may mean, before any ending is added. */
  places(kind: ReferenceKind, from: string, written: string): string[] {
    if (ELSEWHERE.test(written)) return [];
    const beside = resolvePath(parentOf(from), written);
    const [site, ...served] = this.roots(from);
    const inRoots = (url: string): string[] => {
      const roots = served.some((root) => isWithin(from, root))
        ? [...served, site]
        : [site, ...served];
      return roots.map((root) => resolvePath(root, `./${url}`));
    };
    if (written.startsWith('/')) return kind === 'path' ? [] : inRoots(written);
    if (kind === 'path' || (kind === 'module' && RELATIVE.test(written))) return [beside];
    const aliased = this.aliases(from)
      .filter(({ name, open }) => (open ? written.startsWith(name) : written === name))
      .map(({ name, target }) => resolvePath('', target + written.slice(name.length)));
    if (kind === 'module') return aliased;
    return [beside, ...aliased, ...(parentOf(from) === site ? inRoots(written) : [])];
  }

  find(kind: ReferenceKind | 'folder', places: string[]): string | undefined {
    const isFolder = (path: string): boolean => this.#folders.has(path);
    if (kind === 'folder') return places.find(isFolder);
    if (kind === 'path') return places.find((path) => this.#isFile(path) || isFolder(path));
    const tried = (path: string): string[] =>
      kind === 'url'
        ? [path, `${path}.html`, joinPath(path, 'index.html')]
        : [
            path,
            ...ENDINGS.map((ending) => path + ending),
            ...['.$1ts', '.$1tsx', '.d.$1ts'].map((to) => path.replace(/\.([cm]?)jsx?$/, to)),
            ...ENDINGS.map((ending) => joinPath(path, `index${ending}`)),
          ];
    return places.flatMap(tried).find(this.#isFile);
  }
}
