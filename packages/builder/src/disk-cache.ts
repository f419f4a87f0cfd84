import { hash, randomUUID } from 'node:crypto';
import { mkdir, readFile, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ignore } from '@cloche/common/ignore';

const CHECKSUM_BYTES = 32;

/** Calls `write` if there is room for so many bytes, and otherwise does nothing. */
export type WithRoom = (bytes: number, write: () => Promise<void>) => Promise<void>;

let withRoom: WithRoom = (_bytes, write) => write();

/** For all caches of this process. */
export function askForRoomWith(ask: WithRoom): void {
  withRoom = ask;
}

function checksum(bytes: Uint8Array): Buffer {
  return hash('sha256', bytes, 'buffer');
}

/**
 * Files named by the hash of their key, shared by the build processes. A failure to read or write
 * only costs a download, so it is passed over. The folder's name carries the format's version.
 */
export class DiskCache {
  #folder: string;
  #maxBytes: number;

  constructor(folder: string, maxBytes: number) {
    this.#folder = folder;
    this.#maxBytes = maxBytes;
  }

  async get(key: string): Promise<Buffer | undefined> {
    const path = this.#pathOf(key);
    await utimes(path, new Date(), new Date()).catch(ignore);
    return readFile(path).catch(() => undefined);
  }

  set(key: string, bytes: Uint8Array): Promise<void> {
    return withRoom(bytes.length, () => this.#write(key, bytes));
  }

  async #write(key: string, bytes: Uint8Array): Promise<void> {
    const draft = this.#pathOf(randomUUID());
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(draft, bytes);
      await rename(draft, this.#pathOf(key));
    } catch {
      await rm(draft, { force: true }).catch(ignore);
    }
  }

  /** For bytes that cannot be checked by other means. A damaged file counts as missing. */
  async getChecked(key: string): Promise<Buffer | undefined> {
    const stored = await this.get(key);
    const bytes = stored?.subarray(CHECKSUM_BYTES);
    return bytes && stored?.subarray(0, CHECKSUM_BYTES).equals(checksum(bytes)) ? bytes : undefined;
  }

  setChecked(key: string, bytes: Uint8Array): Promise<void> {
    return this.set(key, Buffer.concat([checksum(bytes), bytes]));
  }

  /** Deletes what was used longest ago, down to the limit. */
  async trim(): Promise<void> {
    const paths = (await readdir(this.#folder).catch(() => [])).map((name) =>
      join(this.#folder, name),
    );
    const stats = await Promise.all(
      paths.map((path) =>
        stat(path).then(
          ({ size, mtimeMs }) => [{ path, size, mtimeMs }],
          () => [],
        ),
      ),
    );
    let kept = 0;
    for (const { path, size } of stats.flat().sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      if ((kept += size) > this.#maxBytes) await rm(path, { force: true }).catch(ignore);
    }
  }

  #pathOf(key: string): string {
    return join(this.#folder, hash('sha256', key));
  }
}
