// The files that are served as they are, at their own paths, because something of the site names them.
import { posix } from 'node:path';
import { addressOf, pathsInText, urlsInCss } from './addresses.ts';
import { MEDIA, NEEDS_COMPILING, PAGE, SCRIPT } from './file-kinds.ts';
import type { Site } from './site.ts';

/** Browsers and crawlers ask for these unprompted. */
const WELL_KNOWN =
  /^(404\.html|favicon\.(ico|svg|png)|apple-touch-icon\.png|robots\.txt|sitemap\.xml|\.well-known\/.+)$/;
const NAMES_OTHERS = /\.(m?js|json|webmanifest|svg|gltf)$/;

export class PlainFiles {
  #site: Site;
  #seen = new Set<string>();
  #pages: string[] = [];
  #unread: string[] = [];
  #folders = new Set<string>();
  #followed = new Set<string>();
  /** A script's relative URLs count from its page, so each page's folder is tried. */
  #bases = new Set(['']);

  constructor(site: Site) {
    this.#site = site;
  }

  has(path: string): boolean {
    return this.#seen.has(path);
  }

  addWellKnown(): void {
    const { files, config } = this.#site;
    for (const file of files.keys()) {
      const path = file.slice(config.root.length);
      if (file.startsWith(config.root) && WELL_KNOWN.test(path)) this.add(path);
    }
  }

  /** Whether there is such a file, and it may be served. A page is kept for `takePages`. */
  add(path: string): boolean {
    const site = this.#site;
    const file = site.config.root + path;
    const bytes = site.files.get(file);
    if (!bytes || site.isPrivate(file)) return false;
    if (this.#seen.has(path)) return true;
    this.#seen.add(path);
    if (PAGE.test(path)) {
      this.#pages.push(path);
      this.#bases.add(path.replace(/[^/]*$/, ''));
    } else if (!site.isPublic(path)) {
      site.add(path, bytes);
      this.#unread.push(path);
    }
    return true;
  }

  /** Beside a program, a link to code is more likely a route than a wish to publish it. */
  followLink(path: string): boolean {
    if (this.#site.program && SCRIPT.test(path)) return false;
    const stem = path.replace(/\/$/, '');
    return [path, `${stem}.html`, posix.join(stem, 'index.html')].some((each) => this.add(each));
  }

  /** The pages that have been reached since the last call. */
  takePages(): string[] {
    for (let path = this.#unread.pop(); path !== undefined; path = this.#unread.pop()) {
      const read = (): string => this.#site.text(this.#site.config.root + path);
      if (NAMES_OTHERS.test(path)) this.followText(read(), [path, ...this.#bases]);
      else if (path.endsWith('.css'))
        for (const url of urlsInCss(read())) this.add(addressOf(url, path)?.path ?? '');
    }
    return this.#pages.splice(0);
  }

  followBundled(files: string[], pages: string[]): void {
    const { root } = this.#site.config;
    // Their imports are strings too.
    for (const file of files)
      if (!PAGE.test(file)) this.#followed.add(`bundled ${file.slice(root.length)}`);
    for (const file of files) {
      if (!SCRIPT.test(file) || this.#followed.has(file)) continue;
      this.#followed.add(file);
      this.followText(this.#site.text(file), pages);
    }
  }

  /** For what a script loads by name, as in `fetch('data.json')` or `'cards/' + name`. */
  followText(text: string, bases: string[]): void {
    const folders = new Set(bases.map((base) => base.replace(/[^/]*$/, '')));
    for (const url of pathsInText(text)) {
      for (const folder of folders) {
        const path = addressOf(url, folder)?.path;
        if (!path) continue;
        if (this.#mayBeLoaded(path) && this.add(path)) continue;
        if (url.endsWith('/') && this.add(`${path}index.html`)) continue;
        if (/\w\//.test(url) && !/\.\w+$/.test(path)) this.#addStartingWith(path);
      }
    }
  }

  /** Vite would serve none of these, and beside a program a data file may be its own. */
  #mayBeLoaded(path: string): boolean {
    const { config, program } = this.#site;
    if (PAGE.test(path) || MEDIA.test(path)) return true;
    if (config.isVite || program)
      return path.endsWith('.css') && !this.#followed.has(`bundled ${path}`);
    return !NEEDS_COMPILING.test(path) && !this.#followed.has(`bundled ${path}`);
  }

  #addStartingWith(start: string): void {
    const { files, config, program } = this.#site;
    if (config.isVite || this.#folders.has(start)) return;
    this.#folders.add(start);
    for (const file of files.keys()) {
      const isData = !program && /\.(json|csv|txt|md|html)$/.test(file);
      if (file.startsWith(config.root + start) && (MEDIA.test(file) || isData))
        this.add(file.slice(config.root.length));
    }
  }
}
