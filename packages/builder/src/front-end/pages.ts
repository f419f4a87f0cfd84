// Follows a site from its first pages to all that they reach, and builds that. Nothing else is served.
import { type Diagnostic, buildFailed } from '@cloche/protocol/plain';
import { parse } from 'jsonc-parser';
import { bounded } from '../diagnostics.ts';
import { PackageError } from '../packages/package.ts';
import { isRecord } from '../project/json-file.ts';
import { decodeText } from '../project/source-text.ts';
import { type Address, addressOf, isRemote } from './addresses.ts';
import type { BrowserBundler, Output } from './bundler.ts';
import { fillPage } from './env.ts';
import { NEEDS_COMPILING, SCRIPT, STYLE, explainForeign, sourcesFor } from './file-kinds.ts';
import { type Element, Page, type Reference } from './html.ts';
import { PlainFiles } from './plain-files.ts';
import type { Entry } from './plugin.ts';
import { type Site, urlOf } from './site.ts';

/** An entry, and what to do with each page that names it once it is bundled. */
interface Wanted {
  entry: Entry;
  uses: ((output: Output) => void)[];
}

export class Pages {
  readonly plain: PlainFiles;
  #site: Site;
  #bundler: BrowserBundler;
  #errors: Diagnostic[] = [];
  #modules = new Map<unknown, Wanted>();
  #classics = new Map<unknown, Wanted>();
  #copies: (() => Promise<void>)[] = [];

  constructor(site: Site, bundler: BrowserBundler) {
    this.#site = site;
    this.#bundler = bundler;
    this.plain = new PlainFiles(site);
  }

  /** A script may name further pages, so this goes in rounds. */
  async build(): Promise<void> {
    const [site, bundler, plain] = [this.#site, this.#bundler, this.plain];
    for (let paths = plain.takePages(); paths.length > 0; paths = plain.takePages()) {
      const pages = paths.map((path) => [path, this.#read(path)] as const);
      if (this.#errors.length > 0) throw buildFailed(bounded(this.#errors));
      for (const [wanted, format] of [
        [this.#modules, 'module'],
        [this.#classics, 'classic'],
      ] as const) {
        const all = [...wanted.values()];
        wanted.clear();
        const outputs = await bundler.bundle(
          all.map(({ entry }) => entry),
          format,
        );
        for (const [index, { uses }] of all.entries())
          for (const apply of uses) apply(outputs[index]!);
      }
      for (const copy of this.#copies.splice(0)) await copy();
      for (const [path, page] of pages) site.add(path, Buffer.from(page.toString()));
      plain.followBundled(await bundler.sources(), paths);
    }
  }

  #read(path: string): Page {
    const site = this.#site;
    const file = site.config.root + path;
    const html = fillPage(file, decodeText(file, site.files.get(file)!), site.env, (each) =>
      site.warn(each),
    );
    const page = new Page(file, html);
    if (page.hasRemoteBase) return page;
    const from = addressOf(page.base ?? '', path)?.path ?? path;
    for (const text of page.importMaps) this.#readImportMap(text, from);
    const styles = new Set<string>();
    const addStyle = ({ style }: Output, script: Element): void => {
      if (style && !styles.has(style)) page.addStyle(urlOf(style), script);
      styles.add(style ?? '');
    };

    for (const reference of page.references) {
      const address = addressOf(reference.url, from);
      if (address) this.#follow(page, reference, address, addStyle);
    }
    for (const script of page.scripts) {
      const { code, line, column, element } = script;
      this.plain.followText(code, [from]);
      if (!script.isModule) continue;
      // Padded, so that its lines and columns are the page's.
      const entry = { path: file, code: '\n'.repeat(line - 1) + ' '.repeat(column - 1) + code };
      this.#want(this.#modules, script, entry, (output) => {
        if (/\b(import|from)\b/.test(code)) page.moveOut(script, urlOf(output.path));
        addStyle(output, element);
      });
    }
    return page;
  }

  #readImportMap(text: string, from: string): void {
    const map: unknown = parse(text);
    for (const [name, target] of Object.entries(
      isRecord(map) && isRecord(map.imports) ? map.imports : {},
    )) {
      if (typeof target !== 'string') continue;
      const local = addressOf(target, from);
      if (local || isRemote(target))
        this.#bundler.resolver.importMap.set(name, local ? `/${local.path}` : target);
    }
  }

  #follow(
    page: Page,
    reference: Reference,
    { path, rest }: Address,
    addStyle: (output: Output, script: Element) => void,
  ): void {
    const site = this.#site;
    const { kind, url, element } = reference;
    if (kind === 'link') return void this.plain.followLink(path);
    const inPackage = /^node_modules\/(.+)/.exec(path)?.[1];
    if (inPackage) return this.#followIntoPackage(page, reference, inPackage);

    const file = site.isPublic(path) ? undefined : this.#sourceOf(path, kind);
    if (file === undefined) return this.#reportMissing(page, reference, path);
    const foreign = kind === 'resource' ? undefined : explainForeign(file);
    const isShared = kind === 'module' && file !== site.program?.entry;
    if (foreign) {
      this.#bundler.failedAsUnsupported = true;
      this.#errors.push(page.diagnostic(reference, foreign));
    } else if (
      site.isPrivate(file) &&
      !(isShared && SCRIPT.test(file)) &&
      !(kind === 'style' && STYLE.test(file))
    ) {
      if (site.served.has(path)) return;
      site.warn(
        page.diagnostic(
          reference,
          `${file} is not served, since it is the server's or holds settings`,
        ),
      );
    } else if (kind === 'preload') page.remove(element);
    else if (
      kind === 'module'
        ? SCRIPT.test(file)
        : kind === 'style'
          ? STYLE.test(file)
          : kind === 'classic' && NEEDS_COMPILING.test(file)
    ) {
      this.#want(
        kind === 'classic' ? this.#classics : this.#modules,
        file,
        { path: file },
        (output) => {
          page.setUrl(reference, urlOf(output.path));
          addStyle(output, element);
        },
      );
    } else {
      this.plain.add(path);
      // As the fallback, the page is also shown at paths from which a relative URL would miss.
      const isMovable = page.file === `${site.config.root}index.html` && page.hasModules;
      if (isMovable && !url.startsWith('/') && !rest) page.setUrl(reference, urlOf(path));
    }
  }

  /** node_modules is never uploaded, so such a file comes from the registry. */
  #followIntoPackage(page: Page, reference: Reference, specifier: string): void {
    const { kind, element } = reference;
    if (kind === 'preload') return page.remove(element);
    if (kind === 'module' || kind === 'style') {
      const lines = '\n'.repeat(page.diagnostic(reference, '').line - 1);
      const entry = { path: page.file, code: `${lines}import ${JSON.stringify(specifier)};` };
      return this.#want(this.#modules, specifier, entry, ({ path, style = path }) =>
        page.setUrl(reference, urlOf(kind === 'style' ? style : path)),
      );
    }
    this.#copies.push(async () => {
      try {
        page.setUrl(reference, await this.#bundler.copyOfPackage(specifier));
      } catch (error) {
        if (!(error instanceof PackageError)) throw error;
        this.#site.warn(page.diagnostic(reference, error.message));
      }
    });
  }

  #sourceOf(path: string, kind: Reference['kind']): string | undefined {
    const site = this.#site;
    const isScript = (kind === 'module' || kind === 'classic') && !site.served.has(path);
    return (isScript ? sourcesFor(path) : [path])
      .map((each) => site.config.root + each)
      .find((file, index) => site.files.has(file) && (index === 0 || !site.isPrivate(file)));
  }

  #reportMissing(page: Page, reference: Reference, path: string): void {
    const site = this.#site;
    if (site.isPublic(path) || site.served.has(path) || path.startsWith('@vite/')) return;
    const isSource = NEEDS_COMPILING.test(path);
    // The program may answer for it.
    if (site.program && !isSource) return;
    const diagnostic = page.diagnostic(
      reference,
      `There is no file "${reference.url}" in the project`,
    );
    if (reference.kind === 'module') this.#errors.push(diagnostic);
    else site.warn(diagnostic);
  }

  #want(
    wanted: Map<unknown, Wanted>,
    key: unknown,
    entry: Entry,
    apply: Wanted['uses'][number],
  ): void {
    wanted.getOrInsert(key, { entry, uses: [] }).uses.push(apply);
  }
}
