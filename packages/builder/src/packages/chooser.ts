import { bundledPackage } from './bundled.ts';
import { edgesOf } from './edges.ts';
import type { PackageStore } from './package-store.ts';
import { type RegistrySpec, allows } from './spec.ts';
import type { Candidate } from './tree.ts';

/** Made only when a build needs the registry. */
export type OpenPackageStore = () => Promise<PackageStore>;

/** Picks the best version for a range. Within one build, a range keeps its answer or its failure. */
export class Chooser {
  #openPackageStore: OpenPackageStore;
  #choices = new Map<string, Promise<Candidate>>();

  constructor(openPackageStore: OpenPackageStore) {
    this.#openPackageStore = openPackageStore;
  }

  get count(): number {
    return this.#choices.size;
  }

  /** A package that comes with Cloche is taken whenever it fits. */
  choose(spec: RegistrySpec): Promise<Candidate> {
    const { name, range } = spec;
    return this.#choices.getOrInsertComputed(`${name}@${range}`, async () => {
      const bundled = bundledFor(spec);
      if (bundled) return bundled;
      const release = await (await this.#openPackageStore()).choose(spec);
      return { name, version: release.version, edges: edgesOf(release) };
    });
  }
}

export function bundledFor(spec: RegistrySpec): Candidate | undefined {
  const found = bundledPackage(spec.name);
  return found && spec.type !== 'tag' && allows(spec, found)
    ? { name: found.name, version: found.version, edges: edgesOf(found.manifest) }
    : undefined;
}
