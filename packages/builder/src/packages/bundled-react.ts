import { bundledCandidate } from './bundled.ts';
import type { PackageStore } from './package-store.ts';
import { PackageError } from './package.ts';
import type { ProjectTree } from './project-tree.ts';
import type { RegistrySpec, Spec } from './spec.ts';
import type { Candidate } from './tree.ts';

const FAMILY = ['react', 'react-dom', 'scheduler'];
const ANY_REACT: RegistrySpec = { type: 'range', name: 'react', range: '*' };

/**
 * React's packages work only in the versions that were released together. So a build decides once
 * whether their ranges mean Cloche's copies: they do if the project names exactly that React, or if
 * they suit it and the registry has none to give.
 */
export class BundledReact {
  #project: ProjectTree;
  #openPackageStore: () => Promise<PackageStore>;
  #isUsed: Promise<boolean> | undefined;

  constructor(project: ProjectTree, openPackageStore: () => Promise<PackageStore>) {
    this.#project = project;
    this.#openPackageStore = openPackageStore;
  }

  async for(spec: RegistrySpec): Promise<Candidate | undefined> {
    const found = FAMILY.includes(spec.name) && this.#suiting(spec);
    return found && (await (this.#isUsed ??= this.#decide())) ? found : undefined;
  }

  #suiting(spec: Spec | undefined): Candidate | undefined {
    if (!spec || !('range' in spec) || !FAMILY.includes(spec.name)) return undefined;
    return spec.type === 'tag' && spec.range !== 'latest' ? undefined : bundledCandidate(spec);
  }

  #declared(name: string): (Spec | undefined)[] {
    return [...this.#project.own.values()].flatMap(({ pkg }) => {
      const edge = pkg.edges.get(name);
      return edge ? [this.#project.request(pkg, edge).spec] : [];
    });
  }

  async #decide(): Promise<boolean> {
    const { lock, settings } = this.#project;
    const [react, dom] = [this.#declared('react'), this.#declared('react-dom')];
    if (lock || ![...react, ...dom].every((spec) => this.#suiting(spec))) return false;
    if ([...react, ...dom].some((spec) => spec?.type === 'version')) return true;

    const wanted = react.find((spec) => spec !== undefined && 'range' in spec) ?? ANY_REACT;
    try {
      await (await this.#openPackageStore()).choose(wanted);
      return false;
    } catch (error) {
      if (!(error instanceof PackageError)) throw error;
      const version = this.#suiting(ANY_REACT)?.version;
      settings.warnAt(
        ['dependencies', 'react'],
        `The registry gave no React, so ${version} is used, which comes with Cloche. Name exactly that version in package.json, and the registry is not asked.`,
      );
      return true;
    }
  }
}
