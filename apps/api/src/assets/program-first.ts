// The paths that go to the program before the assets. A program guards a file by comparing a
// request's path with the one that its author knows. So it is not enough to hand it every spelling:
// the file must be out of reach under all others.
import { unescape } from 'node:querystring';
import type { ProgramFirst } from '@cloche/protocol';
import { matchesGlob } from './patterns.ts';

/** A path as a browser spells it, from one that has no escapes. */
export function plainSpelling(path: string): string {
  return new URL(`http://host${path.replace(/[%?#\\\s]/g, encodeURIComponent)}`).pathname;
}

/**
 * What a path may turn into on its way through a program: a router unescapes it, a helper joins its
 * slashes, and a URL parser drops tabs and takes `//x` for a host.
 */
export function looseReadings(pathname: string): string[] {
  if (!/%|\/\//.test(pathname)) return [];
  return [pathname, unescape(pathname), unescape(unescape(pathname))]
    .flatMap((path) => [path.replace(/[/\\]+/g, '/'), path])
    .flatMap((path) => URL.parse(path, 'http://host')?.pathname ?? []);
}

/** Every path here begins with a slash and has no escapes, unless it is called a pathname. */
export class Guard {
  #patterns: string[];
  #exceptions: string[];

  constructor(setting: Exclude<ProgramFirst, false>) {
    const all = setting === true ? ['/*'] : setting;
    this.#patterns = all
      .filter((each) => !each.startsWith('!'))
      .sort((a, b) => b.length - a.length);
    this.#exceptions = all.filter((each) => each.startsWith('!')).map((each) => each.slice(1));
  }

  covers(path: string): boolean {
    return this.#patternOf([path]) !== undefined;
  }

  /** The first of a file's paths that the program is asked for. Undefined if the file is open to all. */
  entrance(paths: string[]): string | undefined {
    return this.#patternOf(paths) && paths.find((path) => this.covers(path));
  }

  /**
   * Whether a rewrite or a fallback may put a file in another path's place. The closest pattern that
   * covers the file must cover that path too, as it is spelled.
   */
  allowsInPlace(paths: string[], pathname: string, path: string): boolean {
    const pattern = this.#patternOf(paths);
    if (pattern === undefined) return true;
    // Under a wide pattern, a program still tells the file's folder by its name.
    const folder = paths.at(-1)!.replace(/[^/]*$/, '');
    return (
      this.covers(path) &&
      matchesGlob(pathname, plainSpelling(pattern)) &&
      (!path.startsWith(folder) || pathname.startsWith(plainSpelling(folder)))
    );
  }

  #patternOf(paths: string[]): string | undefined {
    const matches = (pattern: string): boolean => paths.some((path) => matchesGlob(path, pattern));
    return this.#exceptions.some(matches) ? undefined : this.#patterns.find(matches);
  }
}
