// Which file of a package an import means, by the rules of Node and of bundlers for the web.
import { posix } from 'node:path';
import {
  type Options,
  exports as resolveExports,
  imports as resolveImports,
} from 'resolve.exports';
import { isRecord } from '../project/json-file.ts';
import { findFile } from './find-file.ts';
import { type Package, PackageError } from './package.ts';

/** The same as for Cloudflare Workers, whose builds of a package suit Cloche best. */
const CONDITIONS = ['workerd', 'worker', 'browser'];

export type ImportStyle = 'import' | 'require';

function lookUp(
  resolve: (manifest: object, request: string, options: Options) => readonly string[] | void,
  manifest: object,
  request: string,
  style: ImportStyle,
): string | undefined {
  // Of a package that has only the other style, a bundler can use that too.
  for (const condition of [style, style === 'import' ? 'require' : 'import']) {
    try {
      return resolve(manifest, request, {
        unsafe: true,
        conditions: [...CONDITIONS, condition],
      })?.[0];
    } catch {
      // It throws when nothing matches.
    }
  }
  return undefined;
}

/** For `#name`. The result is a relative path or another package's name. */
export function privateImport(
  manifest: object,
  request: string,
  style: ImportStyle,
): string | undefined {
  return lookUp(resolveImports, manifest, request, style);
}

/** What the `browser` field puts in place of a package's name or of a file. False stands for nothing. */
export function browserSubstitute(
  found: Package,
  matches: (key: string) => boolean,
): string | false | undefined {
  const { browser } = found.manifest;
  const [, value] =
    (isRecord(browser) && Object.entries(browser).find(([key]) => matches(key))) || [];
  return typeof value === 'string' || value === false ? value : undefined;
}

function mainFields(manifest: Record<string, unknown>, style: ImportStyle): string[] {
  const fields = style === 'import' ? ['browser', 'module', 'main'] : ['browser', 'main', 'module'];
  return fields.map((field) => manifest[field]).filter((path) => typeof path === 'string');
}

/** Older packages make a subpath of a folder that has a manifest of its own. */
async function folderMains(found: Package, folder: string, style: ImportStyle): Promise<string[]> {
  const path = posix.join(folder, 'package.json');
  if (!found.has(path)) return [];
  const manifest: unknown = await new Response((await found.read(path)) as Uint8Array<ArrayBuffer>)
    .json()
    .catch(() => null);
  return isRecord(manifest)
    ? mainFields(manifest, style).map((main) => posix.join(folder, main))
    : [];
}

export async function entryPoint(
  found: Package,
  subpath: string,
  style: ImportStyle,
): Promise<string> {
  const candidates = found.manifest.exports
    ? [lookUp(resolveExports, found.manifest, subpath, style) ?? []].flat()
    : [...(await folderMains(found, subpath, style)), subpath];
  const path = candidates.map((candidate) => findFile(found, candidate)).find(Boolean);
  if (path) return path;
  throw new PackageError(`The package ${found.name}@${found.version} does not export "${subpath}"`);
}

/** Whether it needs machine code, and has no build for the web to fall back on. */
export function isNativeOnly({ manifest, paths }: Package): boolean {
  const needsLoader = ['bindings', 'node-gyp-build', 'prebuild-install'].some((name) =>
    Object.hasOwn(Object(manifest.dependencies), name),
  );
  const native =
    manifest.gypfile ||
    manifest.napi ||
    needsLoader ||
    paths.some((path) => path === 'binding.gyp' || path.endsWith('.node'));
  const exported = JSON.stringify(manifest.exports ?? '');
  return (
    Boolean(native) &&
    !manifest.browser &&
    !CONDITIONS.some((condition) => exported.includes(`"${condition}"`))
  );
}
