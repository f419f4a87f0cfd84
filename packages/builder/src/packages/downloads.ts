import { PACKAGE_LIMITS } from './bounds.ts';
import { bundledPackage } from './bundled.ts';
import type { OpenPackageStore } from './chooser.ts';
import { type Package, PackageError, tooManyPackages } from './package.ts';
import type { ProjectTree } from './project-tree.ts';
import { hasHash, openTarball } from './tarball.ts';
import type { Candidate } from './tree.ts';

/** Gets the files of the packages that one build imports, within its limits. */
export class Downloads {
  #project: ProjectTree;
  #openPackageStore: OpenPackageStore;
  #sizes = new Map<string, number>();

  constructor(project: ProjectTree, openPackageStore: OpenPackageStore) {
    this.#project = project;
    this.#openPackageStore = openPackageStore;
  }

  async get(pkg: Candidate): Promise<Package> {
    const { name, version, path } = pkg;
    const bundled = bundledPackage(name);
    if (path === undefined && bundled?.version === version) return bundled;
    const key = path ?? `${name}@${version}`;
    this.#count(key, this.#sizes.get(key) ?? 0);
    const found = await this.#open(pkg);
    this.#count(key, found.unpackedBytes);
    return found;
  }

  async #open({ name, version, locked, path }: Candidate): Promise<Package> {
    const { files, lock, settings } = this.#project;
    const carried = path === undefined ? undefined : files.get(path);
    if (carried) return openTarball(carried, name, version);
    const store = await this.#openPackageStore();
    const release = await store.choose({ type: 'version', name, range: version });
    const found = await store.open(name, release);
    if (!lock || !locked?.integrity) return found;
    if (!hasHash(locked.integrity))
      settings.warn(
        lock.path,
        `The integrity of ${name}@${version} in ${lock.path} is not a hash, and is not checked.`,
      );
    else if (!(await store.matches(name, release, locked.integrity)))
      throw new PackageError(
        `The registry's ${name}@${version} does not match the integrity hash in ${lock.path}. If you trust the registry, make that file anew.`,
      );
    return found;
  }

  #count(key: string, bytes: number): void {
    this.#sizes.set(key, bytes);
    const { count, totalBytes } = PACKAGE_LIMITS;
    const total = this.#sizes.values().reduce((sum, size) => sum + size, 0);
    if (this.#sizes.size > count) throw tooManyPackages();
    if (total > totalBytes)
      throw new PackageError(
        `The project's packages unpack to ${total} bytes; the limit is ${totalBytes}`,
      );
  }
}
