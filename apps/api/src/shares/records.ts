// A share is one record, the project, or two: a label adds a name and an open file to it. Each id is
// a hash of its record, and a label's begins with its project's. So files are stored once and banned
// once, whatever they are called.
import { subtle } from 'node:crypto';
import { ClocheError, DEV_VARS_PATH, type ShareRequest, normalizePath } from '@cloche/protocol';
import { LABEL_FORMAT, SHARE_FORMAT } from '../store/formats.ts';

const PROJECT_ID_CHARS = 20;
const LABEL_ID_CHARS = 10;
/** What a record counts for at the least, since even a tiny one takes a row and an index entry. */
const MIN_RECORD_BYTES = 1024;

export interface ShareRecord {
  id: string;
  format: string;
  json: Buffer<ArrayBuffer>;
  /** What it counts for. */
  bytes: number;
}

export function projectIdOf(id: string): string {
  return id.length === PROJECT_ID_CHARS + LABEL_ID_CHARS ? id.slice(0, PROJECT_ID_CHARS) : id;
}

/** The same files always give the same text, and so the same link. Only what is named here is kept. */
function projectOf({ files, language }: ShareRequest): ShareRequest {
  const kept = Object.entries(files).filter(([path]) => !DEV_VARS_PATH.test(path));
  const entries = kept.map(
    ([path, content]) =>
      [
        normalizePath(path),
        typeof content === 'string' ? content : { base64: content.base64 },
      ] as const,
  );
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return { files: Object.fromEntries(entries), language };
}

function openFileOf({ files, openFile }: ShareRequest): string | undefined {
  if (openFile === undefined) return undefined;
  const path = normalizePath(openFile);
  if (!Object.keys(files).some((each) => normalizePath(each) === path)) {
    throw new ClocheError(
      'INVALID_REQUEST',
      `openFile is ${JSON.stringify(path)}, which is not one of the project's files`,
    );
  }
  return DEV_VARS_PATH.test(path) ? undefined : path;
}

/** On one line, and without the marks that would turn round the text beside it. */
function nameOf({ name = '' }: ShareRequest): string | undefined {
  return name.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim() || undefined;
}

async function toRecord(
  value: object,
  format: string,
  toId: (hash: string) => string,
): Promise<ShareRecord> {
  const json = Buffer.from(JSON.stringify(value));
  const hash = Buffer.from(await subtle.digest('SHA-256', json)).toString('base64url');
  return { id: toId(hash), format, json, bytes: Math.max(MIN_RECORD_BYTES, json.length) };
}

export async function toRecords(
  request: ShareRequest,
): Promise<{ project: ShareRecord; label?: ShareRecord }> {
  const members = { name: nameOf(request), openFile: openFileOf(request) };
  const project = await toRecord(projectOf(request), SHARE_FORMAT, (hash) =>
    hash.slice(0, PROJECT_ID_CHARS),
  );
  if (members.name === undefined && members.openFile === undefined) return { project };
  const toId = (hash: string): string => project.id + hash.slice(0, LABEL_ID_CHARS);
  return { project, label: await toRecord(members, LABEL_FORMAT, toId) };
}

/** One object with the members of both. A project may be 20 MiB, so it is not parsed. */
export function joinRecords(label: Uint8Array, project: Uint8Array): Buffer {
  return Buffer.concat([label.subarray(0, -1), Buffer.from(','), project.subarray(1)]);
}
