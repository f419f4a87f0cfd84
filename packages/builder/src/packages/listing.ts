// A package's list of versions, cut down to what choosing and fetching one needs.
import { createRequire } from 'node:module';
import { isRecord } from '../project/json-file.ts';
import { EDGE_FIELDS, entriesOf, fieldOf, stringEntriesOf } from './edges.ts';

export interface Release extends Record<string, unknown> {
  version: string;
  tarball: string;
  /** Empty if the registry says that it has none. Absent if it does not say. */
  integrity?: string;
}

export interface Listing {
  name: string;
  'dist-tags': Record<string, string>;
  versions: Record<string, Release>;
  fetchedAt: number;
}

function toRelease(version: string, manifest: unknown): Release {
  const { tarball, integrity, shasum } = Object.fromEntries(
    stringEntriesOf(fieldOf(manifest, 'dist')),
  );
  const node = fieldOf(manifest, 'engines', 'node');
  return {
    ...Object.fromEntries(EDGE_FIELDS.map((field) => [field, fieldOf(manifest, field)])),
    version,
    tarball: tarball ?? '',
    integrity:
      !integrity && shasum ? `sha1-${Buffer.from(shasum, 'hex').toString('base64')}` : integrity,
    deprecated: fieldOf(manifest, 'deprecated') ? true : undefined,
    engines: typeof node === 'string' ? { node } : undefined,
  };
}

/** Undefined if it is not a registry's metadata. */
export function toListing(name: string, metadata: unknown): Listing | undefined {
  if (!isRecord(metadata)) return undefined;
  const releases = entriesOf(metadata.versions).map(([version, manifest]): [string, Release] => [
    version,
    toRelease(version, manifest),
  ]);
  return {
    name,
    'dist-tags': Object.fromEntries(stringEntriesOf(metadata['dist-tags'])),
    versions: Object.fromEntries(releases),
    fetchedAt: Date.now(),
  };
}

/** It has no types of its own. It throws if no version fits. */
const pickManifest = createRequire(import.meta.url)('npm-pick-manifest') as (
  listing: Listing,
  wanted: string,
) => Release;

const MAX_REMEMBERED_PICKS = 100;
const picks = new WeakMap<Listing, Map<string, Release | undefined>>();

/** npm's own choice: the latest tag if it fits, else the highest version that is not deprecated. */
export function pick(listing: Listing, range: string): Release | undefined {
  const known = picks.getOrInsertComputed(listing, () => new Map());
  if (known.size > MAX_REMEMBERED_PICKS) known.clear();
  return known.getOrInsertComputed(range, () => {
    try {
      const { version } = pickManifest(listing, range);
      return Object.hasOwn(listing.versions, version) ? listing.versions[version] : undefined;
    } catch {
      return undefined;
    }
  });
}
