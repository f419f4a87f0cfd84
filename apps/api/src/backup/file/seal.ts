// A backup is a Cloche SQLite database with its own application id, followed by a trailer: a label
// with the format's version, and the SHA-256 of all before it. The id is at the start, so that a
// backup that has lost its trailer cannot pass for a plain copy of a database.
import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { APPLICATION_ID } from '../../store/sqlite/migrations.ts';
import { Refusal, damaged, newer } from './refusal.ts';

const VERSION = 1;
/** "bkup". It differs from a database's id in every byte. */
const BACKUP_ID = 0x626b_7570;
const LABEL = Buffer.from(`cloche-backup/${String(VERSION).padStart(4, '0')}`);
const HASH_BYTES = 32;
const TRAILER_BYTES = LABEL.length + HASH_BYTES;

/** Places in SQLite's header: https://sqlite.org/fileformat.html#the_database_header */
const HEADER = { bytes: 100, pageSize: 16, pageCount: 28, applicationId: 68 };
const MAGIC = 'SQLite format 3\0';

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const bytes = Buffer.alloc(length);
  await file.read(bytes, 0, length, Math.max(0, position));
  return bytes;
}

async function hashOf(file: FileHandle, length: number): Promise<Buffer> {
  const hash = createHash('sha256');
  const buffer = Buffer.alloc(Math.min(length, 1024 * 1024));
  for (let at = 0; at < length; at += buffer.length) {
    const { bytesRead } = await file.read(buffer, 0, Math.min(buffer.length, length - at), at);
    hash.update(buffer.subarray(0, bytesRead));
  }
  return hash.digest();
}

async function setId(file: FileHandle, id: number): Promise<void> {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(id);
  await file.write(bytes, 0, bytes.length, HEADER.applicationId);
}

/** Turns a closed database into a backup, in place and on the disk. Gives its size. */
export async function seal(path: string): Promise<number> {
  await using file = await open(path, 'r+');
  const { size } = await file.stat();
  await setId(file, BACKUP_ID);
  await file.write(LABEL, 0, LABEL.length, size);
  await file.write(await hashOf(file, size + LABEL.length), 0, HASH_BYTES, size + LABEL.length);
  if ((await file.stat()).size !== size + TRAILER_BYTES) throw new Refusal('The disk is full');
  await file.sync();
  return size + TRAILER_BYTES;
}

function checkPlainCopy(header: Buffer, size: number): void {
  if (header.toString('latin1', 0, 5) === 'REDIS') {
    throw new Refusal(
      "The file is Redis's own dump. Start a Redis with it as dump.rdb, and run cloche backup on that",
    );
  }
  if (
    header.toString('latin1', 0, MAGIC.length) !== MAGIC ||
    header.readUInt32BE(HEADER.applicationId) !== APPLICATION_ID
  )
    throw new Refusal('The file is not a Cloche backup or database');
  const pageSize = header.readUInt16BE(HEADER.pageSize);
  const expected = (pageSize === 1 ? 65_536 : pageSize) * header.readUInt32BE(HEADER.pageCount);
  if (size < expected) throw damaged(`it has ${size} of its ${expected} bytes`);
}

/** Checks a private copy of a backup, and turns it back into a database. Gives false if it was one already. */
export async function unseal(path: string): Promise<boolean> {
  await using file = await open(path, 'r+');
  const { size } = await file.stat();
  const header = await readAt(file, 0, HEADER.bytes);
  const trailer = await readAt(file, size - TRAILER_BYTES, TRAILER_BYTES);
  const version = /^cloche-backup\/(\d{4})/.exec(trailer.toString('latin1'))?.[1];
  if (!version) {
    if (header.readUInt32BE(HEADER.applicationId) === BACKUP_ID)
      throw damaged('its end is missing or changed');
    checkPlainCopy(header, size);
    return false;
  }
  if (Number(version) > VERSION)
    throw newer(`backup format ${Number(version)}; this one knows up to ${VERSION}`);
  if (!trailer.subarray(LABEL.length).equals(await hashOf(file, Math.max(0, size - HASH_BYTES))))
    throw damaged('its checksum does not match');
  await file.truncate(size - TRAILER_BYTES);
  await setId(file, APPLICATION_ID);
  return true;
}
