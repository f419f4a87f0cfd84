import type { Language, SiteRules } from '@cloche/protocol';
import type { Argument, Connection } from '../../store/redis/connection.ts';
import {
  ALARMS,
  DEPLOYMENT_SCRIPT,
  GRACE_MS,
  KEYS_PER_SCRIPT,
  LIVE,
  keyOf,
  keysOf,
} from '../../store/redis/keys.ts';
import { type StoredRecord, summaryOf } from '../../store/redis/records.ts';
import { type AssetInfo, REMEMBER_ENDED_MS, type Schedule } from '../../store/store.ts';
import { versionOf } from '../../store/versions.ts';
import type { Archive } from '../file/archive.ts';
import { PAGE_BYTES } from './export-deployment.ts';

const OF_DEPLOYMENT = 'WHERE deployment = ?';
const EXPIRING = `${OF_DEPLOYMENT} AND expires_at IS NOT NULL`;

/** For each part that holds many items: the command that adds one, and a query for its arguments. */
export const FILLED_PARTS = {
  assets: ['HSET', `position || ' ' || path, bytes FROM asset_chunks ${OF_DEPLOYMENT}`],
  log: ['XADD', `seq || '-0', 'json', json FROM events ${OF_DEPLOYMENT} ORDER BY seq`],
  kv: ['HSET', `key, value FROM kv ${OF_DEPLOYMENT}`],
  kvKeys: ['ZADD', `'0' AS score, key FROM kv ${OF_DEPLOYMENT}`],
  kvExpiry: ['ZADD', `expires_at, key FROM kv ${EXPIRING}`],
  kvMetadata: ['HSET', `key, metadata FROM kv ${OF_DEPLOYMENT} AND length(metadata) > 0`],
} as const;

/** Runs a command for each item of a page. The part expires even if the restore gets no further. */
const FILL = `
local width = tonumber(ARGV[3])
for at = 4, #ARGV, width do redis.call(ARGV[1], KEYS[1], unpack(ARGV, at, at + width - 1)) end
redis.call('PEXPIREAT', KEYS[1], ARGV[2])`;

const PUBLISH = `${DEPLOYMENT_SCRIPT}
redis.call('HSET', state, 'expiresAt', ARGV[1], 'lastSeq', ARGV[2], 'kvBytes', ARGV[3], 'requests', ARGV[4], 'cpuMicros', ARGV[5])
redis.call('HSET', record, 'json', ARGV[6], 'summary', ARGV[7], 'format', ARGV[8], 'code', ARGV[9], 'sourceMap', ARGV[10])
redis.call('HSET', record, 'expiresAt', ARGV[1], 'version', ARGV[11])
keep(record)
redis.call('PEXPIREAT', state, ARGV[1] + ${REMEMBER_ENDED_MS})`;

export const DEPLOYMENT_ROWS = `SELECT * FROM deployments JOIN counters ON counters.deployment = id
  JOIN contents ON contents.deployment = id LEFT JOIN schedules ON schedules.deployment = id`;

export interface DeploymentRow {
  id: string;
  token_hash: Uint8Array;
  language: Language;
  created_at: number;
  expires_at: number;
  client: string | null;
  version: number | null;
  kv_bytes: number;
  last_seq: number;
  requests: number;
  cpu_ms: number;
  env: string;
  assets: string;
  artifact_format: string | null;
  code: Uint8Array | null;
  source_map: string | null;
  site_rules: string | null;
  former_secrets: string | null;
  seed_hash: string | null;
  list: string | null;
  alarm_at: number | null;
}

function* pagesOf(rows: Iterable<Record<string, Argument>>): Generator<Argument[][]> {
  let [page, size] = [[] as Argument[][], 0];
  for (const row of rows) {
    const item = Object.values(row);
    page.push(item);
    for (const value of item) size += typeof value === 'number' ? 0 : value.length;
    if (size < PAGE_BYTES && page.length < KEYS_PER_SCRIPT) continue;
    yield page;
    [page, size] = [[], 0];
  }
  if (page.length > 0) yield page;
}

function recordOf(row: DeploymentRow): StoredRecord {
  return {
    id: row.id,
    tokenHash: row.token_hash.toBase64(),
    language: row.language,
    createdAt: row.created_at,
    expiresAt: row.expires_at,
    env: JSON.parse(row.env) as Record<string, string>,
    hasProgram: row.artifact_format !== null,
    assets: JSON.parse(row.assets) as AssetInfo[],
    site: row.site_rules ? (JSON.parse(row.site_rules) as SiteRules) : undefined,
    schedules: row.list ? (JSON.parse(row.list) as Schedule[]) : undefined,
    client: row.client ?? undefined,
    version: row.version ?? undefined,
    formerSecrets: row.former_secrets ? (JSON.parse(row.former_secrets) as string[]) : undefined,
    seedHash: row.seed_hash ?? undefined,
  };
}

/** The record comes last, so nodes see the deployment whole or not at all. */
export async function importDeployment(
  redis: Connection,
  archive: Archive,
  row: DeploymentRow,
  signal: AbortSignal,
): Promise<void> {
  const { id, expires_at: expiresAt } = row;
  // A restore that was killed may have left some parts.
  await redis.send('UNLINK', ...keysOf(id));
  for (const part of Object.keys(FILLED_PARTS) as (keyof typeof FILLED_PARTS)[]) {
    const [command, query] = FILLED_PARTS[part];
    for (const page of pagesOf(archive.each(`SELECT ${query}`, id))) {
      signal.throwIfAborted();
      const head = [command, expiresAt + GRACE_MS, page[0]?.length ?? 0];
      await redis.run(FILL, [keyOf(id, part)], [...head, ...page.flat()]);
    }
  }
  const record = recordOf(row);
  await redis.send('ZADD', LIVE, expiresAt, id);
  await redis.run(PUBLISH, keysOf(id), [
    expiresAt,
    row.last_seq,
    row.kv_bytes,
    row.requests,
    Math.round(row.cpu_ms * 1000),
    JSON.stringify(record),
    JSON.stringify(summaryOf(record)),
    row.artifact_format ?? '',
    row.code ?? '',
    row.source_map ?? '',
    versionOf(record),
  ]);
  // A node would drop an alarm whose deployment it cannot find yet.
  if (row.alarm_at !== null) await redis.send('ZADD', ALARMS, row.alarm_at, id);
}
