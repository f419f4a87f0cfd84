import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { pipeThrough } from '@cloche/common/bodies';
import { LRUCache } from 'lru-cache';
import { ASSET_CHUNK_BYTES, type AssetInfo, type DeploymentStore } from '../store/store.ts';
import { storedName } from '../store/versions.ts';
import type { Coding } from './headers.ts';

const CACHE_BYTES = 64 * 1024 * 1024;
const CACHE_MS = 60_000;
/** The default of 11 takes a hundred times as long for a few percent. */
const BROTLI = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 5 } };

const COMPRESS: Record<Coding, (bytes: Uint8Array) => Promise<Uint8Array>> = {
  br: (bytes) => promisify(zlib.brotliCompress)(bytes, BROTLI),
  gzip: (bytes) => promisify(zlib.gzip)(bytes),
};

/** Small files are cached in each coding. Large ones are streamed from the store. */
export class AssetBodies {
  #store: DeploymentStore;
  #cache = new LRUCache<string, Uint8Array, () => Promise<Uint8Array>>({
    maxSize: CACHE_BYTES,
    ttl: CACHE_MS,
    ttlAutopurge: true,
    sizeCalculation: (bytes) => bytes.buffer.byteLength + 1024,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => context(),
  });

  constructor(store: DeploymentStore) {
    this.#store = store;
  }

  /** Brotli needs megabytes for each stream, so only what is cached gets it. */
  codingsOf(asset: AssetInfo): Coding[] {
    return asset.size <= ASSET_CHUNK_BYTES ? ['br', 'gzip'] : ['gzip'];
  }

  async whole(id: string, asset: AssetInfo, coding?: Coding): Promise<Uint8Array | Readable> {
    if (asset.size <= ASSET_CHUNK_BYTES) return this.#small(id, asset, coding);
    const plain = this.#stream(id, asset, 0, asset.size);
    return coding ? pipeThrough(plain, zlib.createGzip({ level: 3 })) : plain;
  }

  async part(
    id: string,
    asset: AssetInfo,
    start: number,
    end: number,
  ): Promise<Uint8Array | Readable> {
    if (asset.size > ASSET_CHUNK_BYTES) return this.#stream(id, asset, start, end);
    return (await this.#small(id, asset)).subarray(start, end);
  }

  async #small(id: string, asset: AssetInfo, coding?: Coding): Promise<Uint8Array> {
    if (asset.size === 0) return new Uint8Array();
    const context = async (): Promise<Uint8Array> =>
      coding
        ? COMPRESS[coding](await this.#small(id, asset))
        : this.#store.assetChunk(id, storedName(asset), 0);
    return this.#cache.forceFetch(`${id} ${asset.hash} ${coding}`, { context });
  }

  #stream(id: string, asset: AssetInfo, start: number, end: number): Readable {
    const store = this.#store;
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for (let at = start - (start % ASSET_CHUNK_BYTES); at < end; at += ASSET_CHUNK_BYTES) {
        const chunk = await store.assetChunk(id, storedName(asset), at / ASSET_CHUNK_BYTES);
        yield chunk.subarray(Math.max(0, start - at), end - at);
      }
    }
    return Readable.from(chunks(), { objectMode: false });
  }
}
