import { posix } from 'node:path';
import { FASTLY_MODULES } from '@cloche/guest/fastly';
import type { Dependencies } from '../packages/dependencies.ts';
import {
  type ImportStyle,
  browserSubstitute,
  entryPoint,
  isNativeOnly,
  privateImport,
} from '../packages/entry-points.ts';
import { findFile } from '../packages/find-file.ts';
import {
  AbsentError,
  type FileTree,
  type Package,
  PackageError,
  declaredRange,
  splitSpecifier,
} from '../packages/package.ts';
import { NODE_MODULES, nodeModuleName, unavailableModule } from './node-modules.ts';
import type { Tsconfig } from './tsconfig.ts';

/** A file of the project or of a package. */
export interface SourceModule {
  path: string;
  /** The package that the file is in. Absent for the project's own files. */
  pkg?: Package;
}

/** Code that the build makes up, named by `id`. */
export interface VirtualModule {
  id: 'bindings' | 'empty' | `${'node' | 'fastly'}:${string}`;
}

export type Resolution = SourceModule | VirtualModule;

export interface ProjectSources {
  tree: FileTree;
  manifest: Record<string, unknown>;
  tsconfig: Tsconfig;
  dependencies: Dependencies;
}

const RELATIVE = /^\.\.?(\/|$)/;

function nativeAddon(name: string): PackageError {
  return new PackageError(
    `The package "${name}" is a native addon, which cannot run in WebAssembly`,
  );
}

function fastlyModule(name: string): VirtualModule {
  if (FASTLY_MODULES.some((known) => known === name)) return { id: `fastly:${name}` };
  // Fastly's own starter kit has this.
  const hint = /^(experimental|runtime)$/.test(name)
    ? ` For includeBytes, write: import bytes from './file' with { type: 'bytes' }.`
    : '';
  throw new AbsentError(
    `fastly:${name} is not available in Cloche. These are: ${FASTLY_MODULES.join(', ')}.${hint}`,
  );
}

/** Finds what an import means. It rejects with a PackageError that says why there is nothing. */
export class Resolver {
  #project: ProjectSources;

  constructor(project: ProjectSources) {
    this.#project = project;
  }

  async resolve(
    importer: SourceModule,
    specifier: string,
    style: ImportStyle,
  ): Promise<Resolution> {
    const { pkg } = importer;
    if (RELATIVE.test(specifier))
      return this.#file(pkg, posix.join(posix.dirname(importer.path), specifier), specifier);
    if (specifier === 'cloche') return { id: 'bindings' };
    if (specifier.startsWith('fastly:')) return fastlyModule(specifier.slice('fastly:'.length));
    const target = specifier.startsWith('#')
      ? privateImport(pkg?.manifest ?? this.#project.manifest, specifier, style)
      : pkg && browserSubstitute(pkg, (key) => key === specifier);
    if (target === false) return { id: 'empty' };
    if (target !== undefined && RELATIVE.test(target)) return this.#file(pkg, target, specifier);

    const aliases = pkg ? [] : this.#project.tsconfig.aliasesOf(specifier);
    const aliased = aliases.map((alias) => findFile(this.#project.tree, alias)).find(Boolean);
    return aliased ? { path: aliased } : this.#bare(pkg, target ?? specifier, style);
  }

  #file(pkg: Package | undefined, wanted: string, specifier: string): Resolution {
    if (pkg && wanted.endsWith('.node')) throw nativeAddon(pkg.name);
    const path = findFile(pkg ?? this.#project.tree, wanted);
    if (!path)
      throw new AbsentError(
        `There is no file "${specifier}" in ${pkg ? `the package "${pkg.name}"` : 'the project'}`,
      );
    const substitute =
      pkg &&
      browserSubstitute(pkg, (key) => /^\.|\.[cm]?js$/.test(key) && findFile(pkg, key) === path);
    if (substitute === false) return { id: 'empty' };
    return { pkg, path: (pkg && substitute && findFile(pkg, substitute)) || path };
  }

  async #bare(
    pkg: Package | undefined,
    specifier: string,
    style: ImportStyle,
  ): Promise<Resolution> {
    const builtin = nodeModuleName(specifier);
    if (builtin !== undefined && NODE_MODULES.includes(builtin)) return { id: `node:${builtin}` };
    if (
      !specifier.startsWith('npm:') &&
      builtin === undefined &&
      /^([/#]|[a-z]+:)/i.test(specifier)
    ) {
      throw new AbsentError(
        `"${specifier}" cannot be imported. Use a relative path or a package's name.`,
      );
    }
    const { name, range, subpath } = splitSpecifier(specifier);
    const { dependencies } = this.#project;
    // A package may depend on a stand-in from the registry under the name of one of Node's modules.
    const fromRegistry =
      builtin === undefined || (!specifier.startsWith('node:') && dependencies.declares(pkg, name));
    if (!fromRegistry) throw new AbsentError(unavailableModule(builtin));

    const found = await (pkg
      ? dependencies.forPackage(pkg, name)
      : dependencies.forProject(name, range));
    if (!found)
      throw new AbsentError(
        `The package "${pkg?.name}" needs "${name}". Add it to the dependencies in package.json.`,
      );
    if (isNativeOnly(found)) {
      const optional =
        pkg && declaredRange(pkg.manifest, name, ['optionalDependencies', 'peerDependencies']);
      throw optional ? new AbsentError(nativeAddon(name).message) : nativeAddon(name);
    }
    return this.#file(found, await entryPoint(found, subpath, style), specifier);
  }
}
