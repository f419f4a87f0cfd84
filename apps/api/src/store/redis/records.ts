// How a deployment's record and contents are written in Redis.
import { chunksOf, columnsOf } from '../formats.ts';
import type { DeploymentContent, DeploymentRecord, DeploymentSummary } from '../store.ts';
import { versionOf } from '../versions.ts';
import type { Argument } from './connection.ts';

export type StoredRecord = Omit<DeploymentRecord, 'tokenHash'> & { tokenHash: string };

export function summaryOf({
  id,
  language,
  createdAt,
  expiresAt,
  client,
}: DeploymentSummary): DeploymentSummary {
  return { id, language, createdAt, expiresAt, client };
}

/** For a record or a summary, with the field that an extension changes. */
export function parseWithExpiry<Stored extends DeploymentSummary>(
  json: Buffer,
  expiresAt: Buffer | null | undefined,
): Stored {
  const stored = JSON.parse(String(json)) as Stored;
  return expiresAt ? { ...stored, expiresAt: Number(expiresAt) } : stored;
}

export function chunkField(name: string, index: number): string {
  return `${index} ${name}`;
}

/** Lua that stores what `contentValues` has put in ARGV, from `first` on. */
export const WRITE_CONTENTS = `
local function writeContents(first)
  for n, name in ipairs({'json', 'summary', 'version', 'format', 'code', 'sourceMap'}) do
    redis.call('HSET', record, name, ARGV[first + n - 1])
  end
  for at = first + 6, #ARGV, 2 do redis.call('HSET', assets, ARGV[at], ARGV[at + 1]) end
end`;

export function contentValues(
  record: DeploymentRecord,
  { artifact, assets }: DeploymentContent,
): Argument[] {
  const json: StoredRecord = { ...record, tokenHash: record.tokenHash.toBase64() };
  const { format = '', code = '', sourceMap } = columnsOf(artifact);
  return [
    JSON.stringify(json),
    JSON.stringify(summaryOf(record)),
    versionOf(record),
    format,
    code,
    sourceMap ?? '',
    ...chunksOf(assets).flatMap(({ path, index, bytes }) => [chunkField(path, index), bytes]),
  ];
}
