// Val Town's std/blob, over the deployment's KV. An entry's metadata is when it was written.
import { type Bytes, Response, callBulk, requireRequest } from '../../../engine-api.ts';

/** The number is the version of this format. */
const PREFIX = 'blob1/';

class ValTownBlobError extends Error {
  override name = 'ValTownBlobError';
}

class ValTownBlobNotFoundError extends ValTownBlobError {
  override name = 'ValTownBlobNotFoundError';
}

function keyOf(key: unknown): string {
  requireRequest("Val Town's blob storage");
  return PREFIX + String(key);
}

async function read(key: string): Promise<Bytes | undefined> {
  const { value: found, data } = await callBulk('kv.get', { key: keyOf(key) });
  return found ? data : undefined;
}

const blob = {
  async get(key: string): Promise<Response> {
    const bytes = await read(key);
    if (!bytes) throw new ValTownBlobNotFoundError(`There is no blob ${JSON.stringify(key)}`);
    return new Response(bytes);
  },

  async getJSON(key: string): Promise<unknown> {
    const bytes = await read(key);
    return bytes && new Response(bytes).json();
  },

  async set(key: string, value: unknown): Promise<void> {
    const args = { key: keyOf(key), metadata: String(Date.now()) };
    await callBulk('kv.put', args, new Uint8Array(await new Response(value).arrayBuffer()));
  },

  setJSON: (key: string, value: unknown): Promise<void> => blob.set(key, JSON.stringify(value)),

  async delete(key: string): Promise<void> {
    await callBulk('kv.delete', { key: keyOf(key) });
  },

  async list(prefix = ''): Promise<object[]> {
    const found: object[] = [];
    for (let cursor: string | null | undefined; cursor !== null;) {
      const { value } = await callBulk('kv.list', {
        prefix: keyOf(prefix),
        limit: 1000,
        cursor,
        sizes: true,
      });
      for (const { name, size, metadata } of value.keys) {
        const lastModified = new Date(Number(metadata) || 0).toISOString();
        found.push({ key: name.slice(PREFIX.length), size, lastModified });
      }
      cursor = value.cursor;
    }
    return found;
  },

  copy: async (from: string, to: string): Promise<void> =>
    blob.set(to, (await blob.get(from)).body),

  async move(from: string, to: string): Promise<void> {
    await blob.copy(from, to);
    if (from !== to) await blob.delete(from);
  },
};

export const BLOB_MODULE = { blob, ValTownBlobError, ValTownBlobNotFoundError };
