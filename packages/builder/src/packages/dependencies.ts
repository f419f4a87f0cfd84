import { ClocheError, type Diagnostic } from '@cloche/protocol/plain';
import type { Files } from '../project/files.ts';
import { BundledReact } from './bundled-react.ts';
import { type CarriedAt, findCarried, openCarried } from './carried.ts';
import { Chooser, type OpenPackageStore, type Preference } from './chooser.ts';
import { Downloads } from './downloads.ts';
import { edgesOf } from './edges.ts';
import { type Importer, type Located, Locator } from './locator.ts';
import { AbsentError, MissingError, type Package, RegistryError, SkippedError } from './package.ts';
import { ProjectTree } from './project-tree.ts';
import type { TreeNode } from './tree.ts';

export type { OpenPackageStore };

/** What a project says of its packages outside package.json, as Deno's do. */
export interface Implied {
  /** By package. They count as if package.json listed them. */
  ranges?: Map<string, string>;
  prefer?: Preference;
}

/** One copy of a package in the bundle. */
interface Copy {
  pkg: Package;
  importer: Importer;
  place: CarriedAt;
  /** What its imports lead to. Copies of one version that agree in this are bundled once. */
  surroundings(): string;
}

function describe({ pkg }: TreeNode): string {
  return pkg.path ?? `${pkg.name}@${pkg.version}`;
}

function surroundingsOf({ node, scope, edges, supplied, askedBy }: Importer): string {
  if (edges.size === 0) return '';
  if (askedBy)
    return [scope.id, ...[...supplied].map(([name, peer]) => name + describe(peer.node))].join();
  const links = [...node.closure()].flatMap((each) =>
    each.dependencies().map(([name, found]) => `${describe(each)} ${name} ${describe(found)}`),
  );
  return [scope.id, ...new Set(links.sort())].join();
}

/** Gives each import of one build its package. Only packages that are imported are downloaded. */
export class Dependencies {
  #project: ProjectTree;
  #locator: Locator;
  #downloads: Downloads;
  #opened = new Map<TreeNode | string, Promise<Package>>();
  #copies = new Map<Package, Copy>();
  #copiesByVersion = new Map<string, Copy[]>();
  #outages = new Set<string>();

  constructor(
    files: Files,
    openPackageStore: OpenPackageStore,
    { ranges, prefer }: Implied = {},
    takesHoisted = false,
  ) {
    this.#project = new ProjectTree(files, ranges);
    const react = new BundledReact(this.#project, openPackageStore);
    const chooser = new Chooser(openPackageStore, react, prefer);
    this.#locator = new Locator(this.#project, chooser, takesHoisted);
    this.#downloads = new Downloads(this.#project, openPackageStore);
  }

  /** About lock files and overrides. Ask once the imports have been answered. */
  warnings(): Diagnostic[] {
    this.#project.reportStale();
    return this.#project.settings.warnings;
  }

  /** What to report instead of a failed build, if the registry was a cause of it. */
  outage(diagnostics?: Diagnostic[]): ClocheError | undefined {
    const cause = this.#outages
      .values()
      .find((text) => diagnostics?.some(({ message }) => message.includes(text)) ?? true);
    if (!cause) return undefined;
    const message = `${cause}. This is a fault of the server or its registry, not of your project. Try again later.`;
    return new ClocheError('OVERLOADED', message, { diagnostics });
  }

  /** `path` is that of the importing file, if it is one of the project's. */
  declares(pkg: Package | undefined, name: string, path = ''): boolean {
    if (!pkg)
      return this.#project
        .ownerOf(path)
        .ancestry()
        .some((node) => node.pkg.edges.has(name));
    const edge = this.#copies.get(pkg)?.importer.edges.get(name);
    return edge?.kind === 'regular' && !edge.optional;
  }

  async forProject(name: string, range?: string, path = ''): Promise<Package> {
    const found = await this.#import(
      this.#locator.ownImporter(this.#project.ownerOf(path)),
      name,
      range,
    );
    if (!found) throw new AbsentError(`The package "${name}" is removed by an override`);
    return found;
  }

  /** Undefined if nothing in the project's tree asks for it. */
  async forPackage(parent: Package, name: string): Promise<Package | undefined> {
    if (parent.folder) return this.forProject(name, undefined, `${parent.folder}/package.json`);
    const copy = this.#copies.get(parent);
    if (!copy) throw new Error(`${parent.name} is not a package of this build`);
    const place = findCarried(copy.place, name);
    if (place) return this.#openCarried(place, name, copy.importer);
    if (name === parent.name && copy.importer.edges.get(name)?.kind !== 'regular') return parent;
    return this.#import(copy.importer, name);
  }

  async #import(from: Importer, name: string, range?: string): Promise<Package | undefined> {
    const optional = from.edges.get(name)?.optional;
    try {
      const found = await this.#locator.locate(from, name, range);
      if (found && optional && this.#locator.isBroken(found.node))
        throw new MissingError(
          `The optional package "${name}" needs one that is not in the registry`,
        );
      if (!found) return undefined;
      return await this.#openOnce(found).catch(async (error: unknown) =>
        this.#openOnce(await this.#locator.insteadOfLocked(from, name, found, error)),
      );
    } catch (error) {
      if (error instanceof RegistryError) this.#outages.add(error.message);
      throw optional && error instanceof MissingError ? new SkippedError(error.message) : error;
    }
  }

  #openOnce(found: Located): Promise<Package> {
    return this.#opened.getOrInsertComputed(found.node, () => this.#open(found));
  }

  async #open(found: Located): Promise<Package> {
    const { path } = found.node.pkg;
    if (path !== undefined && !this.#project.files.has(path))
      return this.#project.folderPackage(found.node);
    const pkg = await this.#downloads.get(found.node.pkg);
    // A tarball of the project's has dependencies as any downloaded package has.
    const node = path === undefined ? found.node : found.node.withoutPath();
    const importer: Importer = {
      ...found,
      node,
      edges: edgesOf(pkg.manifest),
      supplied: new Map(),
    };
    importer.supplied = await this.#locator.suppliedPeers(importer);
    let known: string | undefined;
    return this.#add({
      pkg,
      importer,
      place: { carrier: pkg, folder: '' },
      surroundings: () => (known ??= (path ?? '') + surroundingsOf(importer)),
    });
  }

  #openCarried(place: CarriedAt, name: string, { node, scope }: Importer): Promise<Package> {
    const key = `${describe(node)}/${place.folder}`;
    return this.#opened.getOrInsertComputed(key, async () => {
      const pkg = await openCarried(place, name);
      const importer = { node, scope, edges: edgesOf(pkg.manifest), supplied: new Map() };
      return this.#add({ pkg, importer, place, surroundings: () => key });
    });
  }

  #add(copy: Copy): Package {
    const others = this.#copiesByVersion.getOrInsert(`${copy.pkg.name}@${copy.pkg.version}`, []);
    const same = others.find((other) => other.surroundings() === copy.surroundings());
    if (same) return same.pkg;
    const pkg = others.length === 0 ? copy.pkg : { ...copy.pkg, copy: others.length + 1 };
    others.push({ ...copy, pkg });
    this.#copies.set(pkg, copy);
    return pkg;
  }
}
