import { posix } from 'node:path';
import type { Dependencies } from '../packages/dependencies.ts';
import { isNative, isNativeOnly } from '../packages/native.ts';
import {
  AbsentError,
  type FileTree,
  type Package,
  PackageError,
  declaredRange,
  splitSpecifier,
} from '../packages/package.ts';
import { type Substitute, browserMap } from './browser-field.ts';
import { findModule } from './find-file.ts';
import { type Layer, firstAnswer } from './layer.ts';
import { CORE_MODULES, NODE_MODULES, nodeModuleName, unavailableModule } from './node-modules.ts';
import { type ImportStyle, type Target, targetsOf } from './package-maps.ts';
import { type Scope, scopeAt, scopesOf } from './scopes.ts';
import type { TypeScriptSettings } from './tsconfig.ts';

/** A file of the project or of a package. */
export interface SourceModule {
  path: string;
  /** The package that the file is in. Absent for the project's own files. */
  pkg?: Package;
}

/** Code that the build makes up, named by `id`. */
export interface VirtualModule {
  id: 'bindings' | 'empty' | `${'node' | 'platform'}:${string}`;
  /** For one that a platform's layer provides. */
  source?: string;
}

export type Resolution = SourceModule | VirtualModule;

export interface ProjectSources {
  tree: FileTree;
  settings: TypeScriptSettings;
  dependencies: Dependencies;
  layers: Layer[];
}

const RELATIVE = /^\.\.?(\/|$)/;
const DECLARATIONS = /\.d\.[cm]?ts$/;
const IN_NODE_MODULES = /\/node_modules\/(?!@types\/)(.+?)\/?$/;
const SOLID_REFUSAL =
  "Solid's JSX needs Solid's own compiler, which Cloche does not have. Compile the project first, " +
  'or set "jsxImportSource" in tsconfig.json to "hono/jsx", "preact" or "react".';

function orNothing(error: unknown): undefined {
  if (!(error instanceof PackageError)) throw error;
}

function nativeAddon(name: string): PackageError {
  return new PackageError(
    `The package "${name}" is a native addon, which cannot run in WebAssembly`,
  );
}

/** The folder that a package's files are shown under. */
export function rootOf({ pkg }: Pick<SourceModule, 'pkg'>): string {
  return pkg ? `node_modules/${pkg.name}@${pkg.version}${pkg.copy ? `_${pkg.copy}` : ''}/` : '';
}

function missingFile(pkg: Package | undefined, specifier: string): PackageError {
  if (pkg && specifier.endsWith('.node')) return nativeAddon(pkg.name);
  return new AbsentError(
    `There is no file "${specifier}" in ${pkg ? `the package "${pkg.name}"` : 'the project'}`,
  );
}

/**
 * Finds what an import means, as Node and esbuild do. Where those find nothing, it tries what was
 * likely meant. It rejects with a PackageError that says why there is nothing.
 */
export class Resolver {
  #project: ProjectSources;
  /** Packages' files that are in use, and each `main` in whose place a `module` was imported. */
  #reached = new Set<string>();
  #replaced = new Set<string>();

  constructor(project: ProjectSources) {
    this.#project = project;
  }

  /**
   * Whether a package has come in twice since the last call, by its `module` and by its `main`. In
   * another bundle, imports get the `main` too, so that the package has one state, as in Node.
   */
  takeDuplicates(): boolean {
    const found = !this.#replaced.isDisjointFrom(this.#reached);
    this.#replaced.clear();
    return found;
  }

  get #conditions(): string[] {
    return this.#project.layers.flatMap(({ conditions = [] }) => conditions);
  }

  async resolve(importer: SourceModule, given: string, style: ImportStyle): Promise<Resolution> {
    const { layers } = this.#project;
    const specifier = firstAnswer(layers, (layer) => layer.rewrite?.(given, importer)) ?? given;
    if (typeof specifier !== 'string') {
      const found = await this.#file(specifier.pkg, specifier.path, style);
      if (found) return found;
      throw missingFile(specifier.pkg, specifier.path);
    }
    const source = firstAnswer(layers, (layer) => layer.provide?.(specifier));
    if (source !== undefined) return { id: `platform:${specifier}`, source };

    const { pkg } = importer;
    if (RELATIVE.test(specifier)) {
      const found = await this.#file(pkg, `${posix.dirname(importer.path)}/${specifier}`, style);
      if (found) return found;
      throw missingFile(pkg, specifier);
    }
    if (specifier === 'cloche') return { id: 'bindings' };

    const substitute = pkg && (await this.#browserMap(pkg, importer.path))?.names.get(specifier);
    if (substitute !== undefined) return this.#substitute(importer, substitute, style);
    return pkg
      ? this.#named(importer, specifier, style)
      : this.#inProject(importer, specifier, style);
  }

  /** A Node server gets packages as Node would, but for an addon that has a build for the web. */
  #target(pkg: Package | undefined): Target {
    if (this.#project.layers.some(({ forBrowser }) => forBrowser)) return 'browser';
    return this.#project.layers.some(({ forNode }) => forNode) && !(pkg && isNative(pkg))
      ? 'node'
      : 'web';
  }

  async #browserMap(pkg: Package, path: string): ReturnType<typeof browserMap> {
    return this.#target(pkg) === 'node' ? undefined : browserMap(pkg, path);
  }

  /** TypeScript's aliases come first. */
  async #inProject(
    importer: SourceModule,
    specifier: string,
    style: ImportStyle,
  ): Promise<Resolution> {
    const { settings, dependencies } = this.#project;
    const isDeclared = (name: string): boolean =>
      dependencies.declares(undefined, splitSpecifier(name).name, importer.path);
    const aliases = await settings.aliasesOf(importer.path, specifier);
    for (const alias of aliases) {
      const found = await this.#file(undefined, alias, style);
      if (found && !('path' in found && DECLARATIONS.test(found.path))) return found;
    }
    // Such as "react": ["./node_modules/preact/compat/"].
    for (const other of aliases.flatMap((alias) => IN_NODE_MODULES.exec(alias)?.[1] ?? [])) {
      if (!isDeclared(other)) continue;
      const found = await this.#bare(importer, other, style).catch(orNothing);
      if (found && !('path' in found && DECLARATIONS.test(found.path))) return found;
    }
    if (specifier === 'solid-js/jsx-runtime') throw new PackageError(SOLID_REFUSAL);
    return this.#named(importer, specifier, style).catch(async (error: unknown) => {
      const reason =
        error instanceof PackageError &&
        !isDeclared(specifier) &&
        (await settings.missingAlias(importer.path, specifier));
      throw reason ? new AbsentError(reason) : error;
    });
  }

  async #named(importer: SourceModule, specifier: string, style: ImportStyle): Promise<Resolution> {
    return (
      (await this.#inOwnScope(importer, specifier, style)) ?? this.#bare(importer, specifier, style)
    );
  }

  /** For `#name`, and for the name of the importer's own package. */
  async #inOwnScope(
    importer: SourceModule,
    specifier: string,
    style: ImportStyle,
  ): Promise<Resolution | undefined> {
    const { pkg } = importer;
    const scopes = await scopesOf(pkg ?? this.#project.tree, importer.path);
    if (!specifier.startsWith('#')) {
      const { name, subpath } = splitSpecifier(specifier);
      const self = scopes.find(({ manifest }) => manifest.name === name && manifest.exports);
      return self && nodeModuleName(specifier) === undefined
        ? this.#enter(pkg, self, subpath, style)
        : undefined;
    }
    for (const { folder, manifest } of scopes) {
      for (const target of targetsOf(
        manifest,
        'imports',
        specifier,
        style,
        this.#target(pkg),
        this.#conditions,
      )) {
        if (!RELATIVE.test(target))
          return (
            (target.startsWith('#')
              ? undefined
              : await this.#inOwnScope(importer, target, style)) ??
            this.#bare(importer, target, style)
          );
        const found = await this.#file(pkg, `${folder}/${target}`, style);
        if (found) return found;
      }
    }
    throw new AbsentError(`The "imports" of package.json lead to no file for "${specifier}"`);
  }

  /** What a package, or a folder of the project that acts as one, has under `subpath`. */
  async #enter(
    pkg: Package | undefined,
    { folder, manifest }: Scope,
    subpath: string,
    style: ImportStyle,
  ): Promise<Resolution | undefined> {
    const targets = manifest.exports
      ? targetsOf(
          manifest,
          'exports',
          subpath.replace(/\/$/, ''),
          style,
          this.#target(pkg),
          this.#conditions,
        )
      : [subpath];
    for (const target of targets) {
      const found = await this.#file(pkg, `${folder}/${target}`, style);
      if (found) return found;
    }
    return undefined;
  }

  async #file(
    pkg: Package | undefined,
    wanted: string,
    style: ImportStyle,
  ): Promise<Resolution | undefined> {
    if (!pkg) {
      const path = await findModule(this.#project.tree, wanted, 'project', style);
      return path === undefined ? undefined : { path };
    }
    const path = await this.#oneCopy(pkg, wanted, style);
    const place = path ?? posix.normalize(wanted);
    const files = (await this.#browserMap(pkg, place))?.files;
    const substitute = files?.get(place) ?? (path ? undefined : files?.get(`${place}.js`));
    if (substitute !== undefined) return this.#substitute({ pkg, path: place }, substitute, style);
    if (path?.endsWith('.node')) throw nativeAddon(pkg.name);
    return path === undefined ? undefined : { pkg, path };
  }

  async #oneCopy(pkg: Package, wanted: string, style: ImportStyle): Promise<string | undefined> {
    const path = await findModule(pkg, wanted, 'package', style, this.#target(pkg));
    const hasTwo = style === 'import' && (await scopeAt(pkg, wanted))?.manifest.module;
    const main = hasTwo
      ? await findModule(pkg, wanted, 'package', 'require', this.#target(pkg))
      : path;
    const key = rootOf({ pkg }) + main;
    if (path === main) this.#reached.add(key);
    if (this.#reached.has(key)) return main;
    this.#replaced.add(key);
    return path;
  }

  async #substitute(
    importer: SourceModule,
    substitute: Substitute,
    style: ImportStyle,
  ): Promise<Resolution> {
    if (substitute === false) return { id: 'empty' };
    if ('name' in substitute) return this.#bare(importer, substitute.name, style);
    this.#reached.add(rootOf(importer) + substitute.path);
    return { pkg: importer.pkg, path: substitute.path };
  }

  /** Outside a Node server, a stand-in that is declared under the module's name comes first. */
  #hasBuiltin(importer: SourceModule, specifier: string, name: string): boolean {
    const { layers, dependencies } = this.#project;
    if (this.#target(undefined) === 'browser') return false;
    if (!NODE_MODULES.includes(name) || layers.some((layer) => layer.hides?.(name, importer)))
      return false;
    if (CORE_MODULES.includes(name) || specifier !== name || this.#target(undefined) === 'node')
      return true;
    return !dependencies.declares(importer.pkg, splitSpecifier(name).name, importer.path);
  }

  async #bare(
    { pkg, path }: SourceModule,
    specifier: string,
    style: ImportStyle,
  ): Promise<Resolution> {
    const builtin = nodeModuleName(specifier);
    if (builtin !== undefined && this.#hasBuiltin({ pkg, path }, specifier, builtin))
      return { id: `node:${builtin}` };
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
      builtin === undefined ||
      (!specifier.startsWith('node:') && dependencies.declares(pkg, name, path));
    if (!fromRegistry) throw new AbsentError(unavailableModule(builtin));

    const found = await (pkg
      ? dependencies.forPackage(pkg, name)
      : dependencies.forProject(name, range, path));
    if (!found)
      throw new AbsentError(
        `The package "${pkg?.name}" needs "${name}". Add it to the dependencies in package.json.`,
      );
    if (isNativeOnly(found)) {
      const optional =
        pkg && declaredRange(pkg.manifest, name, ['optionalDependencies', 'peerDependencies']);
      throw optional ? new AbsentError(nativeAddon(name).message) : nativeAddon(name);
    }
    const entered = await this.#enter(
      found.folder ? undefined : found,
      { folder: found.folder ?? '.', manifest: found.manifest },
      subpath,
      style,
    );
    if (entered) return entered;
    const isOpen = this.#project.layers.some((layer) => layer.reachesAnyFile?.(specifier));
    const file = isOpen && !found.folder && (await this.#file(found, subpath, style));
    if (file) return file;
    throw new PackageError(
      `The package ${found.name}@${found.version} does not export "${subpath}"`,
    );
  }
}
