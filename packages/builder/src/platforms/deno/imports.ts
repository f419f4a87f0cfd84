// Turns Deno's kinds of import into those that the bundler knows: files, and packages of a registry.
import { type PackageImport, pathOfUrl, remoteImport } from '@cloche/protocol/plain';
import { AbsentError, isPackageName } from '../../packages/package.ts';
import type { Files } from '../../project/files.ts';
import type { SourceModule } from '../../typescript/resolver.ts';
import { HONO_ADAPTER } from '../../typescript/hono-adapters.ts';
import type { DenoProject } from './config.ts';
import { OLD_OAK, OLD_OAK_URL } from './old-oak.ts';
import { STAND_INS, honoBarrel } from './stand-ins.ts';

const MAX_SHOWN_CHARS = 200;

export class DenoImports {
  /** The packages that imports name, as package.json would list them, so that peers share a copy. */
  readonly dependencies = new Map<string, string>();
  /** Says which imports the import map may change. */
  mayMap: (specifier: string, target: string) => boolean = () => true;
  #files: Files;
  #project: DenoProject;
  #fromUrls = new Set<string>();
  /** By the importing package, then by the name that it imports. */
  #aliases = new Map<string, Map<string, PackageImport>>();

  constructor(files: Files, project: DenoProject) {
    this.#files = files;
    this.#project = project;
  }

  /** The specifier after the import map. A module that Deno has vendored is a file: URL. */
  mapped(specifier: string, importer: string): string {
    const target = this.#project.importMap.resolve(specifier, importer);
    const mapped = target !== undefined && this.mayMap(specifier, target) ? target : specifier;
    const vendored = mapped.replace(/^https?:\/\//, 'vendor/');
    const isVendored =
      vendored !== mapped &&
      this.#files.has(vendored) &&
      !/esm\.sh\/|\/http\/server\.ts$/.test(mapped);
    return isVendored ? `file:///${vendored}` : mapped;
  }

  /** The first version that is named of a package is the one that others get. */
  declare(target: PackageImport): void {
    const { name, subpath, peers = [], aliases = [] } = target;
    const range = target.range ?? (HONO_ADAPTER.test(name + subpath) ? '4' : undefined);
    if (isPackageName(name) && (this.dependencies.get(name) ?? '*') === '*')
      this.dependencies.set(name, range ?? '*');
    for (const peer of peers) this.declare(peer);
    for (const [from, other] of aliases) {
      this.#aliases.getOrInsert(name, new Map()).set(from, other);
      this.declare(other);
    }
  }

  rewrite(given: string, { pkg, path }: SourceModule): string | SourceModule | undefined {
    if (pkg) {
      const alias = this.#aliases.get(pkg.name)?.get(given);
      return alias && alias.name + alias.subpath;
    }
    const specifier = this.mapped(given, path);
    const file = pathOfUrl(specifier);
    if (file !== undefined) return { path: file };
    if (OLD_OAK_URL.test(specifier)) return specifier;
    const remote = remoteImport(specifier);
    if (remote?.kind === 'package') return this.#toSpecifier(remote.target, specifier);
    if (remote?.kind === 'node') return `node:${remote.name}`;
    if (remote?.kind === 'refused')
      throw new AbsentError(
        `"${specifier.slice(0, MAX_SHOWN_CHARS)}" cannot be imported. ${remote.advice}`,
      );
    return specifier === given ? undefined : specifier;
  }

  provide(specifier: string): string | undefined {
    if (OLD_OAK_URL.test(specifier)) return OLD_OAK;
    const remote = remoteImport(specifier);
    if (remote?.kind === 'stand-in') return STAND_INS[remote.name];
    return remote?.kind === 'hono-barrel' ? honoBarrel(remote.barrel, remote.range) : undefined;
  }

  reachesAnyFile(specifier: string): boolean {
    return this.#fromUrls.has(specifier);
  }

  #toSpecifier(target: PackageImport, written: string): string | undefined {
    const { name, range, subpath, fromUrl } = target;
    // The bundler knows this form itself.
    if (written.startsWith('npm:') && this.dependencies.size === 0)
      return written.replace('npm:/', 'npm:');
    const isShared = range === undefined || range === this.dependencies.get(name);
    const specifier = `npm:${name}${isShared ? '' : `@${range}`}${subpath}`;
    if (fromUrl) this.#fromUrls.add(specifier);
    return specifier;
  }
}
