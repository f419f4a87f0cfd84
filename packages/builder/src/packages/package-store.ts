import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import semver from 'semver';
import { DiskCache } from '../disk-cache.ts';
import { isRecord } from '../project/json-file.ts';
import { decodeSource } from '../project/source-text.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import type { NpmSettings } from './npm-config.ts';
import { type Package, PackageError } from './package.ts';
import { RegistryClient, type Release, type Releases } from './registry-client.ts';
import { matchesIntegrity, unpackTarball } from './tarball.ts';

/** For this long a range means the same version, and the registry is not asked. */
const FRESH_MS = 15 * 60_000;
/** How long to wait for newer metadata when there is some that would do. */
const REFRESH_MS = 3000;

export interface PackageStoreSettings extends NpmSettings {
  cacheFolder: string;
}

interface Listing extends Releases {
  fetchedAt: number;
}

/** As npm does, it prefers the version tagged latest. */
function pick({ tags, versions }: Releases, range: string): [string, Release] | undefined {
  const tag = (name: string): string => (Object.hasOwn(tags, name) ? String(tags[name]) : '');
  const latest = range === '*' || semver.satisfies(tag('latest'), range) ? tag('latest') : '';
  const version = tag(range) || latest || semver.maxSatisfying(Object.keys(versions), range) || '';
  const release = Object.hasOwn(versions, version) ? versions[version] : undefined;
  return release && [version, release];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The registry's packages, cached on disk and in memory. No file of one is ever written out or run. */
export class PackageStore {
  #client: RegistryClient;
  #disk: DiskCache;
  #downloaded = false;
  #listings = new LRUCache<string, Listing>({ max: 500 });
  #unpacked = new LRUCache<string, Package, () => Promise<Package>>({
    maxSize: PACKAGE_LIMITS.totalBytes,
    sizeCalculation: (found) => found.unpackedBytes + 1,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => context(),
  });

  constructor(settings: PackageStoreSettings) {
    this.#client = new RegistryClient(settings);
    this.#disk = new DiskCache(join(settings.cacheFolder, 'npm-v1'), PACKAGE_LIMITS.cacheBytes);
  }

  async get(name: string, range: string): Promise<Package> {
    const [version, release] = await this.#choose(name, range);
    const context = (): Promise<Package> => this.#open(name, version, release);
    return this.#unpacked.forceFetch(`${name}@${version} ${release.integrity}`, { context });
  }

  async tidy(): Promise<void> {
    if (this.#downloaded) await this.#disk.trim();
    this.#downloaded = false;
  }

  async #choose(name: string, range: string): Promise<[string, Release]> {
    const key = this.#client.url.href + name;
    const cached =
      this.#listings.get(key) ??
      (parseJson(String(await this.#disk.get(key))) as Listing | undefined);
    const known = cached && pick(cached, range);
    if (cached) this.#listings.set(key, cached);
    if (known && (semver.valid(range) || Date.now() - cached.fetchedAt < FRESH_MS)) return known;

    let releases: Releases;
    try {
      releases = await this.#client.releases(name, known && AbortSignal.timeout(REFRESH_MS));
    } catch (error) {
      if (!known) throw error;
      // So that the builds that follow do not each wait for a registry that is down.
      cached.fetchedAt = Date.now();
      return known;
    }
    const listing = { ...releases, fetchedAt: Date.now() };
    this.#listings.set(key, listing);
    await this.#store(key, Buffer.from(JSON.stringify(listing)));
    const found = pick(listing, range);
    if (found) return found;
    throw new PackageError(
      `The package "${name}" has no version that matches "${range}". The latest is ${releases.tags.latest}.`,
    );
  }

  async #open(name: string, version: string, release: Release): Promise<Package> {
    const label = `The package ${name}@${version}`;
    let tarball = await this.#disk.get(release.integrity);
    if (!tarball || !matchesIntegrity(tarball, release.integrity)) {
      tarball = await this.#client.tarball(name, label, release);
      if (!matchesIntegrity(tarball, release.integrity))
        throw new PackageError(`${label} does not match the registry's integrity hash`);
      await this.#store(release.integrity, tarball);
    }
    const files = await unpackTarball(label, tarball);
    const manifest = parseJson(
      decodeSource('package.json', files.get('package.json') ?? new Uint8Array(), 'lenient'),
    );
    if (!isRecord(manifest)) throw new PackageError(`${label} has no valid package.json`);
    return {
      name,
      version,
      manifest,
      paths: [...files.keys()],
      unpackedBytes: files.values().reduce((sum, bytes) => sum + bytes.length, 0),
      has: (path) => files.has(path),
      read: (path) => files.get(path) ?? new Uint8Array(),
    };
  }

  #store(key: string, bytes: Uint8Array): Promise<void> {
    this.#downloaded = true;
    return this.#disk.set(key, bytes);
  }
}
