// Reads tsconfig files, with those that they extend and refer to, from the project and from packages.
import { posix } from 'node:path';
import {
  ClocheError,
  type Diagnostic,
  type TsconfigHost,
  extendedPaths,
  referencedPaths,
  tsconfigPathsAbove,
} from '@cloche/protocol/plain';
import { parse } from 'jsonc-parser';
import type { Dependencies } from '../packages/dependencies.ts';
import { type Package, PackageError, splitSpecifier } from '../packages/package.ts';
import type { Files } from '../project/files.ts';
import { JsonFile, isRecord } from '../project/json-file.ts';
import { decodeSource } from '../project/source-text.ts';
import { targetsOf } from './package-maps.ts';
import { checkTsconfig } from './tsconfig-options.ts';

type Json = Record<string, unknown>;

/** `tsc` also takes a package that is named by its path in node_modules. */
function packageSpecifier(specifier: string): string | undefined {
  const name = specifier.replaceAll('\\', '/').replace(/^(\.\.?\/)*node_modules\//, '');
  return /^[\w@]/.test(name) ? name : undefined;
}

function fileIn(pkg: Package, subpath: string): string | undefined {
  const { tsconfig } = pkg.manifest;
  return [
    ...targetsOf(pkg.manifest, 'exports', subpath, 'require'),
    ...(subpath === '.' && typeof tsconfig === 'string' ? [tsconfig] : []),
    ...['', '.json', '/tsconfig.json'].map((ending) => subpath + ending),
  ]
    .map((path) => posix.normalize(path))
    .find((path) => path.endsWith('.json') && pkg.has(path));
}

export class TsconfigFiles implements TsconfigHost {
  readonly warnings: Diagnostic[] = [];
  /** Those of the warnings that are about a file which was left out. */
  readonly unread: Diagnostic[] = [];
  #files: Files;
  #dependencies: Dependencies;
  #values = new Map<string, Json | undefined>();
  #inPackages = new Map<string, string>();
  #loading = Promise.resolve();

  constructor(files: Files, dependencies: Dependencies) {
    this.#files = files;
    this.#dependencies = dependencies;
  }

  read(path: string): Json | undefined {
    return this.#values.get(path);
  }

  inPackage(specifier: string, from: string): string | undefined {
    return this.#inPackages.get(`${from}\n${specifier}`);
  }

  /** Loads all that may apply to a source file. One load waits for another, so none is seen half done. */
  loadFor(source: string): Promise<void> {
    return (this.#loading = this.#loading.then(async () => {
      for (const path of tsconfigPathsAbove(source).toReversed())
        await this.#load(path, path === 'tsconfig.json');
    }));
  }

  /** A mistake of syntax fails the build only in the top file, and in what that extends. */
  async #load(path: string, essential: boolean): Promise<void> {
    if (this.#values.has(path) || !this.#files.has(path)) return;
    const file = this.#parse(path, essential);
    this.#values.set(path, file?.value);
    if (!file) return;
    this.warnings.push(...checkTsconfig(file));
    for (const [index, specifier] of [file.value.extends].flat().entries()) {
      if (typeof specifier !== 'string') continue;
      try {
        const parent = extendedPaths(path, specifier).find((each) => this.#files.has(each));
        await (parent ? this.#load(parent, essential) : this.#loadFromPackage(specifier, path));
      } catch (error) {
        if (!(error instanceof PackageError)) throw error;
        const keys = Array.isArray(file.value.extends) ? ['extends', index] : ['extends'];
        const reason = error.message.replace(/\.$/, '');
        this.#leaveOut(file.diagnostic(keys, `${reason}. The build goes on without its settings.`));
      }
    }
    for (const other of referencedPaths(path, file.value)) {
      if (this.#files.has(other)) await this.#load(other, false);
      else
        this.warnings.push(
          file.diagnostic(['references'], `There is no file ${other} in the project`),
        );
    }
  }

  #parse(path: string, essential: boolean): JsonFile | undefined {
    try {
      return new JsonFile(this.#files, path);
    } catch (error) {
      if (essential || !(error instanceof ClocheError)) throw error;
      for (const found of error.details.diagnostics ?? []) this.#leaveOut(found);
      return undefined;
    }
  }

  #leaveOut(warning: Diagnostic): void {
    this.warnings.push(warning);
    this.unread.push(warning);
  }

  async #loadFromPackage(specifier: string, from: string, parent?: Package): Promise<void> {
    const named = packageSpecifier(specifier);
    if (named === undefined) throw new PackageError(`There is no file "${specifier}" to extend`);
    const { name, subpath } = splitSpecifier(named);
    const pkg = await (parent
      ? this.#dependencies.forPackage(parent, name)
      : this.#dependencies.forProject(name, undefined, from));
    const path = pkg && fileIn(pkg, subpath);
    if (!path) throw new PackageError(`There is no file "${specifier}" to extend`);
    const root = `node_modules/${pkg.name}@${pkg.version}/`;
    this.#inPackages.set(`${from}\n${specifier}`, root + path);
    await this.#loadPackageFile(pkg, root, path);
  }

  async #loadPackageFile(pkg: Package, root: string, path: string): Promise<void> {
    if (this.#values.has(root + path)) return;
    const value: unknown = parse(decodeSource(path, await pkg.read(path), 'lenient'));
    const json = isRecord(value) ? value : {};
    this.#values.set(root + path, json);
    for (const specifier of [json.extends].flat()) {
      if (typeof specifier !== 'string') continue;
      const parent = extendedPaths(path, specifier).find((each) => pkg.has(each));
      await (parent
        ? this.#loadPackageFile(pkg, root, parent)
        : this.#loadFromPackage(specifier, root + path, pkg));
    }
  }
}
