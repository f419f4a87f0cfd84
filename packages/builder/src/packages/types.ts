import { isBuiltin } from 'node:module';
import type { TypeFiles } from '@cloche/protocol/plain';
import { bundledPackage } from './bundled.ts';
import type { Dependencies } from './dependencies.ts';
import { edgesOf } from './edges.ts';
import { type Package, PackageError, RegistryError, splitSpecifier } from './package.ts';
import { allows, parseSpec } from './spec.ts';

const MAX_PACKAGES = 30;
const MAX_CHARS = 12 * 1024 * 1024;
const IMPORTED =
  /(?:\bfrom\s*|\bimport\s*\(?\s*|\brequire\(\s*|<reference types=)['"]([\w@][^'"\s]*)['"]/g;

export interface TypesJob {
  name: string;
  range?: string;
  /** The version in the project's lock file. As in a build, it counts if the range allows it. */
  locked?: string;
}

function lockedOr(name: string, range?: string, version?: string): string | undefined {
  const spec = parseSpec(name, range ?? '*');
  const fits = version && 'range' in spec && allows(spec, { name: spec.name, version });
  return fits ? `npm:${spec.name}@${version}` : range;
}

/** A declaration for CommonJS is left out where its twin for modules is there. */
function declarationPaths(found: Package): string[] {
  return found.paths.filter(
    (path) =>
      /\.d\.m?ts$/.test(path) ||
      (path.endsWith('.d.cts') && !found.has(path.replace(/cts$/, 'ts'))),
  );
}

function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@(.*)\//, '$1__')}`;
}

function orNothing(error: unknown): undefined {
  if (!(error instanceof PackageError) || error instanceof RegistryError) throw error;
}

/**
 * A package's declarations and those that they import, laid out as the editor's compiler expects.
 * Node's own are never included: they would declare a runtime that this is not.
 */
export async function packageTypes(
  dependencies: Dependencies,
  { name, range, locked }: TypesJob,
): Promise<TypeFiles> {
  const files: TypeFiles['files'] = {};
  // An import of this name means Node's module, not the package.
  if (isBuiltin(name) && range === undefined) return { files };
  const queue = new Map([
    [name, await dependencies.forProject(name, lockedOr(name, range, locked))],
  ]);
  const asked = new Set([name, 'node', '@types/node']);
  let size = 0;

  async function enqueue(
    wanted: string,
    find: () => Promise<Package | undefined>,
  ): Promise<boolean> {
    if (asked.has(wanted) || asked.size > MAX_PACKAGES) return false;
    asked.add(wanted);
    const found = await find().catch(orNothing);
    if (found) queue.set(wanted, found);
    return found !== undefined;
  }

  for (const [folder, found] of queue) {
    const paths = declarationPaths(found);
    // What comes with Cloche has its declarations with it, and they have what they import.
    const isBundled = bundledPackage(found.name)?.version === found.version;
    const beside = (wanted: string): Package | undefined =>
      isBundled ? bundledPackage(wanted) : undefined;
    if (paths.length === 0) {
      const types = typesPackageOf(found.name);
      await enqueue(
        typesPackageOf(folder),
        async () => beside(types) ?? dependencies.forProject(types, '*'),
      );
      continue;
    }
    const imported = new Set<string>();
    for (const path of [
      ...found.paths.filter((each) => /(^|\/)package\.json$/.test(each)),
      ...paths,
    ]) {
      const text = Buffer.from(await found.read(path)).toString();
      if ((size += text.length) > MAX_CHARS) return { files };
      files[`node_modules/${folder}/${path}`] = text;
      for (const [, specifier = ''] of text.matchAll(IMPORTED))
        if (!isBuiltin(specifier)) imported.add(splitSpecifier(specifier).name);
    }
    for (const other of imported) {
      for (const wanted of [other, typesPackageOf(other)]) {
        const find = async (): Promise<Package | undefined> => {
          if (!isBundled) return dependencies.forPackage(found, wanted);
          return edgesOf(found.manifest).has(wanted) ? beside(wanted) : undefined;
        };
        if (await enqueue(wanted, find)) break;
      }
    }
  }
  return { files };
}
