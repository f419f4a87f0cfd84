// `bundleDependencies`: packages that another carries in the node_modules of its own tarball.
import { isRecord } from '../project/json-file.ts';
import { type Package, parseJson } from './package.ts';

/** A folder of a tarball, which ends in a slash unless it is the top. */
export interface CarriedAt {
  carrier: Package;
  folder: string;
}

/** Looks upwards from the importer's folder, as Node does. */
export function findCarried({ carrier, folder }: CarriedAt, name: string): CarriedAt | undefined {
  const { bundleDependencies, bundledDependencies } = carrier.manifest;
  if (!bundleDependencies && !bundledDependencies) return undefined;
  const inside = `${folder}node_modules/${name}/`;
  if (carrier.has(`${inside}package.json`)) return { carrier, folder: inside };
  const above = folder.slice(0, folder.lastIndexOf('node_modules/'));
  return folder ? findCarried({ carrier, folder: above }, name) : undefined;
}

export async function openCarried({ carrier, folder }: CarriedAt, name: string): Promise<Package> {
  const parsed = parseJson(await carrier.read(`${folder}package.json`));
  const manifest = isRecord(parsed) ? parsed : {};
  return {
    name,
    version: safeVersion(manifest),
    manifest,
    paths: carrier.paths
      .filter((path) => path.startsWith(folder))
      .map((path) => path.slice(folder.length)),
    unpackedBytes: 0,
    has: (path) => carrier.has(folder + path),
    read: (path) => carrier.read(folder + path),
  };
}

/** It becomes part of the path that the package's files are shown under. */
function safeVersion({ version }: Record<string, unknown>): string {
  return typeof version === 'string' && /^[\w.+-]{1,64}$/.test(version) ? version : '0.0.0';
}
