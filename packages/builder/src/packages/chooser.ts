import type { BundledReact } from './bundled-react.ts';
import { bundledFor } from './bundled.ts';
import { type Edges, edgesOf } from './edges.ts';
import type { PackageStore } from './package-store.ts';
import { PackageError, orAbsent } from './package.ts';
import type { RegistrySpec } from './spec.ts';
import type { Candidate } from './tree.ts';

/** Made only when a build needs the registry. */
export type OpenPackageStore = () => Promise<PackageStore>;

/** A version to take for a range if the registry has it, as deno.lock names them. */
export type Preference = (spec: RegistrySpec) => { version: string; onMissing(): void } | undefined;

/** Kept for as long as the store keeps the release. */
const knownEdges = new WeakMap<object, Edges>();

/** Picks the best version for a range. Within one build, a range keeps its answer or its failure. */
export class Chooser {
  #openPackageStore: OpenPackageStore;
  #react: BundledReact;
  #prefer: Preference | undefined;
  #choices = new Map<string, Promise<Candidate>>();
  #ahead = new Map<string, Promise<Candidate | undefined>>();

  constructor(openPackageStore: OpenPackageStore, react: BundledReact, prefer?: Preference) {
    this.#react = react;
    this.#prefer = prefer;
    this.#openPackageStore = openPackageStore;
  }

  /** Of the ranges that were looked up ahead. */
  get count(): number {
    return this.#ahead.size;
  }

  /**
   * For a package that may never be imported, so that a failure is only a gap. What the registry
   * lacked a moment ago is not asked for again, which would slow every redeploy down.
   */
  chooseAhead(spec: RegistrySpec): Promise<Candidate | undefined> {
    return this.#ahead.getOrInsertComputed(`${spec.name}@${spec.range}`, async () => {
      try {
        const lacking =
          !(await this.#bundledFor(spec)) && (await this.#openPackageStore()).lacks(spec);
        return lacking ? undefined : await this.choose(spec);
      } catch (error) {
        if (!(error instanceof PackageError)) throw error;
        return undefined;
      }
    });
  }

  choose(spec: RegistrySpec): Promise<Candidate> {
    const { name, range } = spec;
    return this.#choices.getOrInsertComputed(`${name}@${range}`, async () => {
      const preferred = spec.type === 'version' ? undefined : this.#prefer?.(spec);
      const exact =
        preferred &&
        (await this.choose({ type: 'version', name, range: preferred.version }).catch(orAbsent));
      if (exact) return exact;
      preferred?.onMissing();
      const bundled = await this.#bundledFor(spec);
      if (bundled) return bundled;
      const release = await (await this.#openPackageStore()).choose(spec);
      return {
        name,
        version: release.version,
        edges: knownEdges.getOrInsertComputed(release, () => edgesOf(release)),
      };
    });
  }

  async #bundledFor(spec: RegistrySpec): Promise<Candidate | undefined> {
    return bundledFor(spec) ?? this.#react.for(spec);
  }
}
