import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { DiskCache } from '../disk-cache.ts';
import { PACKAGE_LIMITS } from './bounds.ts';
import { type Listing, type Release, pick, toListing } from './listing.ts';
import type { NpmSettings } from './npm-config.ts';
import { MissingError, type Package, PackageError, RegistryError, parseJson } from './package.ts';
import { RegistryClient } from './registry-client.ts';
import type { RegistrySpec } from './spec.ts';
import { matchesIntegrity, openTarball } from './tarball.ts';

/** For this long a range means the same version, and the registry is not asked. */
const FRESH_MS = 15 * 60_000;
/** How long to wait for newer metadata when there is some that would do. */
const REFRESH_MS = 3000;

export interface PackageStoreSettings extends NpmSettings {
  cacheFolder: string;
}

/** Loads each key once at a time. A load is finished even if its entry is evicted meanwhile. */
function loadingCache<Value extends object>(
  maxSize: number,
  sizeCalculation: (value: Value) => number,
): LRUCache<string, Value, () => Promise<Value>> {
  return new LRUCache({
    maxSize,
    sizeCalculation,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => context(),
  });
}

/**
 * The registry's packages, cached on disk and in memory. No file of one is ever written out or run.
 * All that is cached comes from the registry, under keys that come from the registry.
 */
export class PackageStore {
  #npm: RegistryClient;
  #jsr: RegistryClient;
  #disk: DiskCache;
  #downloaded = false;
  #listings = new LRUCache<string, Listing>({ maxSize: PACKAGE_LIMITS.listingBytesInMemory });
  #lacking = new LRUCache<string, true>({ max: 5000, ttl: FRESH_MS });
  #downloads = new Map<string, Promise<Listing>>();
  #unpacked = loadingCache<Package>(PACKAGE_LIMITS.totalBytes, (found) => found.unpackedBytes + 1);

  constructor(settings: PackageStoreSettings) {
    const { jsrRegistry } = settings;
    this.#npm = new RegistryClient(settings);
    this.#jsr = jsrRegistry
      ? new RegistryClient({ ...settings, registry: jsrRegistry })
      : this.#npm;
    this.#disk = new DiskCache(join(settings.cacheFolder, 'npm-v1'), PACKAGE_LIMITS.cacheBytes);
  }

  async choose(spec: RegistrySpec): Promise<Release> {
    const key = `${spec.name}@${spec.range}`;
    try {
      const release = await this.#choose(spec);
      this.#lacking.delete(key);
      return release;
    } catch (error) {
      if (error instanceof MissingError) this.#lacking.set(key, true);
      throw error;
    }
  }

  /** Whether the registry has lately said that it has nothing for this. */
  lacks({ name, range }: RegistrySpec): boolean {
    return this.#lacking.has(`${name}@${range}`);
  }

  async #choose({ type, name, range }: RegistrySpec): Promise<Release> {
    const cached = this.#listings.get(name) ?? (await this.#readListing(name));
    const known = cached && pick(cached, range);
    if (known && (type === 'version' || Date.now() - cached.fetchedAt < FRESH_MS)) return known;

    let listing: Listing;
    try {
      listing = await (known
        ? this.#fetchListing(name, AbortSignal.timeout(REFRESH_MS))
        : this.#downloads.getOrInsertComputed(name, () =>
            this.#fetchListing(name).finally(() => this.#downloads.delete(name)),
          ));
    } catch (error) {
      if (!known || !(error instanceof PackageError)) throw error;
      // So that the builds that follow do not each wait for a registry that is down.
      cached.fetchedAt = Date.now();
      return known;
    }
    const found = pick(listing, range);
    if (found) return found;
    const { latest } = listing['dist-tags'];
    throw new MissingError(
      `The package "${name}" has no version that matches "${range}".${latest ? ` The latest is ${latest}.` : ''}`,
    );
  }

  open(name: string, release: Release): Promise<Package> {
    const { version, integrity } = release;
    const context = async (): Promise<Package> =>
      openTarball(await this.#tarball(name, release), name, version);
    return this.#unpacked.forceFetch(`${name}@${version} ${integrity}`, { context });
  }

  /** Whether the release is what a lock file says that it is. */
  async matches(name: string, release: Release, locked: string): Promise<boolean> {
    return (
      locked === release.integrity || matchesIntegrity(await this.#tarball(name, release), locked)
    );
  }

  async tidy(): Promise<void> {
    if (this.#downloaded) await this.#disk.trim();
    this.#downloaded = false;
  }

  #clientOf(name: string): RegistryClient {
    return name.startsWith('@jsr/') ? this.#jsr : this.#npm;
  }

  #listingKey(name: string): string {
    return `listing/2 ${this.#clientOf(name).url.href}${name}`;
  }

  async #readListing(name: string): Promise<Listing | undefined> {
    const bytes = await this.#disk.getChecked(this.#listingKey(name));
    const listing = bytes && (JSON.parse(bytes.toString()) as Listing);
    if (listing) this.#listings.set(name, listing, { size: bytes.length });
    return listing;
  }

  async #fetchListing(name: string, signal?: AbortSignal): Promise<Listing> {
    const listing = toListing(name, parseJson(await this.#clientOf(name).metadata(name, signal)));
    if (!listing)
      throw new RegistryError(`The registry's answer for "${name}" is not package metadata`);
    const bytes = Buffer.from(JSON.stringify(listing));
    this.#listings.set(name, listing, { size: bytes.length });
    this.#downloaded = true;
    await this.#disk.setChecked(this.#listingKey(name), bytes);
    return listing;
  }

  async #tarball(name: string, release: Release): Promise<Buffer> {
    const { version, integrity } = release;
    const label = `The package ${name}@${version}`;
    if (integrity === undefined)
      throw new RegistryError(`${label} has no integrity hash in the registry`);
    const key = integrity || `${this.#listingKey(name)}@${version}`;
    const cached = await (integrity ? this.#disk.get(key) : this.#disk.getChecked(key));
    if (cached && (!integrity || matchesIntegrity(cached, integrity))) return cached;

    const tarball = await this.#clientOf(name).tarball(name, label, release.tarball);
    if (integrity && !matchesIntegrity(tarball, integrity))
      throw new RegistryError(`${label} does not match the registry's integrity hash`);
    this.#downloaded = true;
    await (integrity ? this.#disk.set(key, tarball) : this.#disk.setChecked(key, tarball));
    return tarball;
  }
}
