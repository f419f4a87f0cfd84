// Finds the place in the project that a frame of a browser's stack means.
import type { Content, InlineScript } from '@cloche/protocol/plain';
import { type SourceMapMappings, decode } from '@jridgewell/sourcemap-codec';

/** For one version of a deployment. A page chooses the URLs, so it must not choose how many. */
const MAX_ASSETS = 64;
/** Each may cost a search of the project. */
const MAX_PLACES = 1000;
/** An error can come before the rest of its page. */
const SCRIPTS_WAIT_MS = 1000;
const PLACE = /^(.+):(\d+):(\d+)$/;
const MAP_COMMENT = /\/\/[#@] sourceMappingURL=(\S+)\s*$/;

/** Both count from 1. */
interface Position {
  line: number;
  column: number;
}

interface Place extends Position {
  file: string;
}

interface Asset {
  lines: string[];
  map?: { sources: string[]; mappings: SourceMapMappings };
}

function linesOf(text: string): string[] {
  return text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
}

function pathOf({ pathname }: URL): string {
  return decodeURIComponent(pathname.slice(1));
}

export class Locator {
  #origin: string;
  #readAsset: (path: string) => Promise<string>;
  #files: [file: string, lines: string[]][];
  #assets = new Map<string, Promise<Asset>>();
  #places = new Map<string, Promise<string>>();
  #pages = new Map<string, PromiseWithResolvers<InlineScript[]>>();

  constructor(
    origin: string,
    files: Record<string, Content>,
    readAsset: (path: string) => Promise<string>,
  ) {
    this.#origin = origin;
    this.#readAsset = readAsset;
    this.#files = Object.entries(files).flatMap(([file, content]) =>
      typeof content === 'string' ? [[file, linesOf(content)]] : [],
    );
  }

  addScripts(path: string, scripts: InlineScript[]): void {
    const key = path.replace(/#.*/, '');
    this.#pages.get(key)?.resolve(scripts);
    this.#pages.delete(key);
    // The program may write the page differently each time.
    for (const place of this.#places.keys())
      if (place.startsWith(`${this.#origin}${key}:`)) this.#places.delete(place);
    this.#page(key).resolve(scripts);
  }

  /** From `url:3:9` to `file:3:9`. A place that the project lacks only loses the deployment's origin. */
  async locate(given: string): Promise<string> {
    if (!given.startsWith(`${this.#origin}/`)) return given;
    if (!this.#places.has(given) && this.#places.size < MAX_PLACES)
      this.#places.set(given, this.#describe(given));
    return this.#places.get(given) ?? given.slice(this.#origin.length);
  }

  async #describe(given: string): Promise<string> {
    const [, url, line, column] = PLACE.exec(given) ?? [];
    const position = { line: Number(line), column: Number(column) };
    const found = url && (await this.#find(new URL(url), position).catch(() => undefined));
    return found ? `${found.file}:${found.line}:${found.column}` : given.slice(this.#origin.length);
  }

  async #find(url: URL, position: Position): Promise<Place | undefined> {
    const { lines, map } = await this.#asset(url);
    if (map) {
      const segment = map.mappings[position.line - 1]?.findLast(
        ([start]) => start < position.column,
      );
      if (!segment || segment.length === 1) return undefined;
      const source = map.sources[segment[1]] ?? '';
      return {
        file: this.#named(source)[0]?.[0] ?? source,
        line: segment[2] + 1,
        column: segment[3] + 1,
      };
    }
    const isSame = ([, own]: [string, string[]]): boolean =>
      own.length === lines.length && own.every((text, index) => text === lines[index]);
    const [file] =
      (lines.length > 0 && [...this.#named(pathOf(url)), ...this.#files].find(isSame)) || [];
    if (file) return { file, ...position };

    // The build has changed the page, or the program has written it.
    const text = lines[position.line - 1];
    const inAsset = text && this.#search(lines, position.line - 1, position.column);
    if (inAsset) return inAsset;
    for (const { line, text: code } of await this.#page(url.pathname + url.search).promise) {
      const [own, index] = [linesOf(code), position.line - line];
      // On a script's first line, a column also counts the markup before it.
      if (own[index]?.trim()) return this.#search(own, index, index === 0 ? 0 : position.column);
    }
    return undefined;
  }

  /** The shortest first, since `assets/` or `public/` is not part of a URL. */
  #named(path: string): [string, string[]][] {
    return this.#files
      .filter(([file]) => file === path || file.endsWith(`/${path}`))
      .sort(([a], [b]) => a.length - b.length);
  }

  /** Finds one of `lines` in the project. Where it stands twice, its neighbours decide. */
  #search(lines: string[], index: number, column: number): Place | undefined {
    // In a template literal, some characters have a backslash before them.
    const bare = (text = ''): string => text.replaceAll('\\', '').trim();
    const wanted = bare(lines[index]);
    if (!wanted) return undefined;
    const found = this.#files.flatMap(([file, own]) =>
      own.flatMap((text, at) => {
        if (!bare(text).includes(wanted)) return [];
        const agrees = (step: number): boolean =>
          bare(own[at + step]) === bare(lines[index + step]);
        const start = text.indexOf(lines[index]!.trim());
        const offset = Math.max(0, column - 1 - lines[index]!.search(/\S/));
        const place = {
          file,
          line: at + 1,
          column: start < 0 ? text.search(/\S/) + 1 : start + offset + 1,
        };
        return { place, score: [-2, -1, 0, 1, 2].filter(agrees).length };
      }),
    );
    const [best, next] = found.sort((a, b) => b.score - a.score);
    return best?.score === next?.score ? undefined : best?.place;
  }

  #page(path: string): PromiseWithResolvers<InlineScript[]> {
    let page = this.#pages.get(path);
    if (!page) {
      if (this.#pages.size >= MAX_ASSETS) this.#pages.delete(this.#pages.keys().next().value!);
      this.#pages.set(path, (page = Promise.withResolvers()));
      setTimeout(page.resolve, SCRIPTS_WAIT_MS, []);
    }
    return page;
  }

  #asset(url: URL): Promise<Asset> {
    let asset = this.#assets.get(url.pathname);
    if (!asset && this.#assets.size < MAX_ASSETS)
      this.#assets.set(url.pathname, (asset = this.#load(url)));
    return asset ?? Promise.reject(new Error('Too many scripts'));
  }

  async #load(url: URL): Promise<Asset> {
    const text = await this.#readAsset(url.pathname);
    if (!text) return { lines: [] };
    const comment = MAP_COMMENT.exec(
      text.slice(Math.max(0, text.lastIndexOf('sourceMappingURL=') - 4)),
    );
    const map = comment?.[1]
      ? await this.#loadMap(comment[1], url).catch(() => undefined)
      : undefined;
    return map ? { lines: [], map } : { lines: linesOf(text) };
  }

  async #loadMap(reference: string, script: URL): Promise<Asset['map']> {
    const isInline = reference.startsWith('data:');
    const base = isInline ? script : new URL(reference, script);
    const text = isInline
      ? atob(reference.replace(/^[^,]*,/, ''))
      : await this.#readAsset(base.pathname);
    const map = JSON.parse(text) as { sourceRoot?: string; sources: string[]; mappings: string };
    const root = map.sourceRoot?.replace(/(?<=[^/])$/, '/') ?? '';
    return {
      // The build's own maps have the project's paths as they are, with nothing escaped.
      sources: map.sources.map((source) =>
        root === '/' ? source : pathOf(new URL(root + source, base)),
      ),
      mappings: decode(map.mappings),
    };
  }
}
