// What an import means in browser code: Vite's rules first, and then those of any other bundle.
import { posix } from 'node:path';
import type { ImportKind } from 'esbuild';
import { AbsentError, PackageError, splitSpecifier } from '../packages/package.ts';
import { nodeModuleName } from '../typescript/node-modules.ts';
import { type ProjectSources, Resolver, type SourceModule } from '../typescript/resolver.ts';
import { addressOf, isRemote } from './addresses.ts';
import { STYLE } from './file-kinds.ts';
import { type Site, urlOf } from './site.ts';

/** `url` is left for the browser to load. */
export type Found = SourceModule | { url: string } | 'empty';

const SERVER_ONLY = /^(cloche$|(cloudflare|fastly|bun):)/;
const PREACT_ALIASES: [string, string][] = [
  ['react/jsx-runtime', 'preact/jsx-runtime'],
  ['react-dom', 'preact/compat'],
  ['react', 'preact/compat'],
];

function serverOnly(specifier: string): PackageError {
  return new PackageError(
    `"${specifier}" exists only on the server, and a page loads this file. Move the code that needs it to the server entry, and reach it with fetch().`,
  );
}

function orNothing(error: unknown): undefined {
  if (!(error instanceof AbsentError)) throw error;
}

export class BrowserResolver {
  /** From the pages' import maps. A target is a URL, or a path from the site's root. */
  readonly importMap = new Map<string, string>();
  readonly scripts: Resolver;
  #styles: Resolver;
  #site: Site;
  #project: ProjectSources;
  #aliases: [string, string][];

  constructor(site: Site, project: ProjectSources) {
    const declares = (name: string): boolean => project.dependencies.declares(undefined, name);
    this.#site = site;
    this.#project = project;
    this.scripts = new Resolver(project);
    this.#styles = new Resolver({
      ...project,
      layers: [...project.layers, { conditions: ['style'] }],
    });
    const isPreact = declares('preact') && !declares('react');
    this.#aliases = [...site.config.aliases, ...(isPreact ? PREACT_ALIASES : [])];
  }

  /** The path that a specifier spells, without looking for the file. Undefined for a package's name. */
  locate({ path, pkg }: SourceModule, given: string): string | undefined {
    if (/^\.\.?(\/|$)/.test(given)) return posix.join(posix.dirname(path), given);
    if (pkg) return undefined;
    if (given.startsWith('/')) return posix.join(this.#site.config.root, given.slice(1));
    const aliased = this.#aliased(given);
    return aliased.startsWith('/') ? posix.normalize(aliased).slice(1) : undefined;
  }

  async resolve(importer: SourceModule, given: string, kind: ImportKind): Promise<Found> {
    if (isRemote(given)) return { url: given };
    const isInCss = kind === 'import-rule' || kind === 'url-token' || kind === 'composes-from';
    if (isInCss) return this.#inCss(importer, given, kind);
    const mapped = this.#mapped(given);
    if (mapped !== undefined && isRemote(mapped)) return { url: mapped };
    const specifier = mapped ?? given;
    if (SERVER_ONLY.test(specifier)) throw serverOnly(specifier);
    const builtin = nodeModuleName(specifier);
    if (builtin !== undefined && this.#aliased(specifier) === specifier)
      return this.#builtin(importer, specifier, builtin);
    return this.#find(this.scripts, importer, specifier, kind);
  }

  #aliased(specifier: string): string {
    const [name, target] =
      this.#aliases.find(
        ([each]) => specifier === each || specifier.startsWith(each.replace(/\/?$/, '/')),
      ) ?? [];
    return name === undefined
      ? specifier
      : `${target}${name.endsWith('/') ? '/' : ''}${specifier.slice(name.length)}`;
  }

  #mapped(specifier: string): string | undefined {
    const [prefix, target] =
      [...this.importMap]
        .filter(
          ([name]) => name === specifier || (name.endsWith('/') && specifier.startsWith(name)),
        )
        .sort(([a], [b]) => b.length - a.length)[0] ?? [];
    if (prefix === undefined) return undefined;
    // A map may lead into a folder that is never uploaded.
    return `${target}${specifier.slice(prefix.length)}`.replace(/^\/node_modules\//, '');
  }

  async #find(
    resolver: Resolver,
    importer: SourceModule,
    given: string,
    kind: ImportKind,
  ): Promise<Found> {
    const style = kind === 'require-call' ? 'require' : 'import';
    const site = this.#site;
    const specifier = given.startsWith('/') ? given : this.#aliased(given);
    const ask = async (from: SourceModule, name: string): Promise<Found> => {
      const found = await resolver.resolve(from, name, style);
      return 'id' in found ? 'empty' : found;
    };
    const inPackages = /^(?:\.{0,2}\/)+node_modules\/(.+)/.exec(specifier)?.[1];
    if (inPackages && !importer.pkg) return ask(importer, inPackages);
    if (!specifier.startsWith('/')) return ask(importer, specifier);

    const path = specifier.slice(1);
    if (site.isPublic(path)) return { url: urlOf(path) };
    // A package's own absolute paths must not reach into the project.
    if (importer.pkg && specifier === given) return { url: given };
    const root = specifier === given ? site.config.root : '';
    const found = await ask({ path: '' }, `./${root}${path}`).catch(orNothing);
    if (found) return found;
    if (site.served.has(path)) return { url: urlOf(path) };
    throw new AbsentError(`There is no file "${given}" in the project`);
  }

  /** A package often names one of Node's modules that it never uses in a browser. */
  async #builtin(importer: SourceModule, specifier: string, name: string): Promise<Found> {
    const { dependencies } = this.#project;
    const standIn = splitSpecifier(name).name;
    const declarer = [importer, { path: '' }].find(({ pkg, path }: SourceModule) =>
      dependencies.declares(pkg, standIn, path),
    );
    if (!importer.pkg && (!declarer || specifier !== name)) throw serverOnly(specifier);
    const found = await this.scripts.resolve(declarer ?? importer, name, 'import').catch(orNothing);
    return found && !('id' in found) ? found : 'empty';
  }

  /** In CSS, a bare name is a file beside the sheet before it is a package. */
  async #inCss(importer: SourceModule, given: string, kind: ImportKind): Promise<Found> {
    const find = (name: string): Promise<Found> => this.#find(this.#styles, importer, name, kind);
    const path = addressOf(given, importer.path)?.path;
    if (path === undefined) return { url: given };
    if (given.startsWith('/')) return find(`/${path}`);
    const tree = importer.pkg ?? this.#project.tree;
    const near = [path, `${path}.css`].find((each) => tree.has(each));
    if (near) return { path: near, pkg: importer.pkg };
    if (!importer.pkg && this.#site.isPublic(path)) return { url: urlOf(path) };

    const name = given.replace(/^~(?!\/)/, '');
    // A picture that is missing must not be looked for in the registry.
    const isKnown =
      /^(\.|[@~]\/)/.test(name) ||
      this.#aliased(name) !== name ||
      this.#project.dependencies.declares(importer.pkg, splitSpecifier(name).name, importer.path);
    if (!isKnown && (kind === 'url-token' || /^[^/]*\.css$/.test(name)))
      throw new AbsentError(`There is no file "${given}" in the project`);
    const found = await find(name);
    if (kind === 'url-token' || typeof found === 'string' || 'url' in found) return found;
    const { style } = found.pkg?.manifest ?? {};
    return typeof style === 'string' && !STYLE.test(found.path)
      ? { pkg: found.pkg, path: posix.normalize(style) }
      : found;
  }
}
