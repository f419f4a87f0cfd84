import semver from 'semver';
import { PACKAGE_LIMITS } from './bounds.ts';
import { bundledPackage } from './bundled.ts';
import type { PackageStore } from './package-store.ts';
import {
  type Package,
  PackageError,
  declaredRange,
  isPackageName,
  splitSpecifier,
} from './package.ts';

const PROJECT_SECTIONS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
];

/** Made only when a build needs the registry. */
export type OpenPackageStore = () => Promise<PackageStore>;

/** A range, a tag, or `npm:` and another name. Anything else would fetch from where the user says. */
function toRequest(name: string, wanted: string): { name: string; range: string } {
  const request = wanted.startsWith('npm:')
    ? splitSpecifier(wanted)
    : { name, range: wanted, subpath: '.' };
  const range = request.range?.trim() || '*';
  if (!isPackageName(request.name))
    throw new PackageError(`"${request.name}" is not a valid package name`);
  if (request.subpath !== '.' || !(semver.validRange(range) || /^[a-z][\w-]*$/i.test(range))) {
    throw new PackageError(
      `"${name}" is declared as "${wanted}". Only versions from the registry can be used, not git, file or URL dependencies.`,
    );
  }
  return { name: request.name, range };
}

/** Decides which version each import of one build means. Only packages that are imported are fetched. */
export class Dependencies {
  #project: Record<string, unknown>;
  #openPackageStore: OpenPackageStore;
  #firstCopies = new Map<string, Promise<Package | undefined>>();
  #requests = new Map<string, Promise<Package>>();
  #used = new Map<string, number>();

  constructor(projectManifest: Record<string, unknown>, openPackageStore: OpenPackageStore) {
    this.#project = projectManifest;
    this.#openPackageStore = openPackageStore;
  }

  declares(pkg: Package | undefined, name: string): boolean {
    return (
      declaredRange(
        pkg?.manifest ?? this.#project,
        name,
        pkg ? ['dependencies'] : PROJECT_SECTIONS,
      ) !== undefined
    );
  }

  forProject(name: string, range?: string): Promise<Package> {
    return this.fetch(name, range ?? declaredRange(this.#project, name, PROJECT_SECTIONS) ?? '*');
  }

  /** Undefined if neither the package nor the project asks for it: a guess could fetch anyone's code. */
  async forPackage(parent: Package, name: string): Promise<Package | undefined> {
    if (name === parent.name) return parent;
    const own = declaredRange(parent.manifest, name, ['optionalDependencies', 'dependencies']);
    // One copy is shared wherever it can be, since many packages compare classes.
    if (declaredRange(this.#project, name, PROJECT_SECTIONS) !== undefined) {
      const shared = await this.forProject(name);
      if (own === undefined || semver.satisfies(shared.version, own)) return shared;
    }
    const optional = (
      parent.manifest.peerDependenciesMeta as Record<string, { optional?: boolean }> | undefined
    )?.[name]?.optional;
    const range =
      own ?? (optional ? undefined : declaredRange(parent.manifest, name, ['peerDependencies']));
    if (range === undefined) return undefined;
    // A peer wants the copy that others have. Its range is often narrower than it needs to be.
    const first = own === undefined ? await this.#firstCopies.get(name) : undefined;
    const least = semver.validRange(range) && semver.minVersion(range);
    return first && least && semver.satisfies(first.version, `${range} || ^${least.version}`)
      ? first
      : this.fetch(name, range);
  }

  fetch(name: string, wanted: string): Promise<Package> {
    const copy = this.#request(name, wanted);
    void this.#firstCopies.getOrInsert(
      name,
      copy.catch(() => undefined),
    );
    return copy;
  }

  #request(name: string, wanted: string): Promise<Package> {
    return this.#requests.getOrInsertComputed(`${name}@${wanted}`, async () => {
      const request = toRequest(name, wanted);
      const bundled = bundledPackage(request.name);
      if (bundled && semver.satisfies(bundled.version, request.range)) return bundled;
      // Counted before the download too, so that a flood of names is not fetched first.
      this.#count(request.name, 0);
      const found = await (await this.#openPackageStore()).get(request.name, request.range);
      this.#used.delete(request.name);
      this.#count(`${found.name}@${found.version}`, found.unpackedBytes);
      return found;
    });
  }

  #count(key: string, bytes: number): void {
    this.#used.set(key, bytes);
    const { count, totalBytes } = PACKAGE_LIMITS;
    const total = this.#used.values().reduce((sum, size) => sum + size, 0);
    if (this.#used.size > count)
      throw new PackageError(`The project needs more than the limit of ${count} packages`);
    if (total > totalBytes)
      throw new PackageError(
        `The project's packages unpack to ${total} bytes; the limit is ${totalBytes}`,
      );
  }
}
