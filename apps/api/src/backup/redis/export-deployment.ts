import { randomUUID } from 'node:crypto';
import { ignore } from '@cloche/common/ignore';
import { positionsOf } from '../../store/formats.ts';
import type { Connection } from '../../store/redis/connection.ts';
import { ALARMS, KEYS_PER_SCRIPT, keyOf } from '../../store/redis/keys.ts';
import { type StoredRecord, chunkField, parseWithExpiry } from '../../store/redis/records.ts';
import { filesOf } from '../../store/versions.ts';
import type { Archive } from '../file/archive.ts';
import { Refusal } from '../file/refusal.ts';

/** About how much one reply or command carries. */
export const PAGE_BYTES = 1024 * 1024;
/** How long the copies last after their last use, should the backup be killed. */
const COPY_MS = 60_000;
/** The parts that change while a deployment lives. */
const CHANGING = ['kv', 'kvExpiry', 'kvMetadata', 'log'] as const;

/** A full Redis is when a backup is wanted most. */
const EVEN_IF_FULL = '#!lua flags=allow-oom';

/** Copies the parts that change, so that they can be read in pages as of this moment. */
const FREEZE = `${EVEN_IF_FULL}
if redis.call('EXISTS', KEYS[10]) == 0 then return {} end
for n = 1, 4 do
  redis.call('COPY', KEYS[n + 4], KEYS[n], 'REPLACE')
  redis.call('PEXPIRE', KEYS[n], ${COPY_MS})
end
return {redis.call('HLEN', KEYS[1]), redis.call('XLEN', KEYS[4]),
  unpack(redis.call('HMGET', KEYS[9], 'lastSeq', 'requests', 'cpuMicros'))}`;

const PAGE = `${EVEN_IF_FULL}
local kv, kvExpiry, kvMetadata, log = unpack(KEYS)
for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, ${COPY_MS}) end
local cursor, page, size = ARGV[1], {}, 0
local function isFull() return size > ${PAGE_BYTES} or #page > ${KEYS_PER_SCRIPT} end`;

const KV_PAGE = `${PAGE}
repeat
  local found = redis.call('HSCAN', kv, cursor, 'COUNT', 2)
  cursor = found[1]
  for n = 1, #found[2], 2 do
    local key, value = found[2][n], found[2][n + 1]
    table.insert(page, {key, value, redis.call('ZSCORE', kvExpiry, key), redis.call('HGET', kvMetadata, key)})
    size = size + #value
  end
until cursor == '0' or isFull()
return {cursor, page}`;

const LOG_PAGE = `${PAGE}
repeat
  local entries = redis.call('XRANGE', log, '(' .. cursor, '+', 'COUNT', 16)
  if #entries == 0 then return {'0', page} end
  for _, entry in ipairs(entries) do
    table.insert(page, {entry[1], entry[2][2]})
    size, cursor = size + #entry[2][2], entry[1]
  end
until isFull()
return {cursor, page}`;

type KvRow = [key: Buffer, value: Buffer, expiresAt: Buffer | null, metadata: Buffer | null];

export interface Export {
  redis: Connection;
  archive: Archive;
  signal: AbortSignal;
}

async function* rowsOf<Row>(job: Export, script: string, copies: string[]): AsyncGenerator<Row> {
  let cursor = '0';
  do {
    job.signal.throwIfAborted();
    const [next, page] = await job.redis.run<[Buffer, Row[]]>(script, copies, [cursor]);
    cursor = String(next);
    yield* page;
  } while (cursor !== '0');
}

/** The record, the artifact and the assets of one version. Gives false if they have gone meanwhile. */
async function exportContents({ redis, archive }: Export, id: string): Promise<boolean> {
  const fields = ['json', 'format', 'code', 'sourceMap', 'expiresAt'];
  const [json, format, code, sourceMap, expiresAt] = await redis.send<(Buffer | null)[]>(
    'HMGET',
    keyOf(id, 'record'),
    ...fields,
  );
  if (!json) return false;
  const record = parseWithExpiry<StoredRecord>(json, expiresAt);
  archive.insert('deployments', {
    id,
    token_hash: Uint8Array.fromBase64(record.tokenHash),
    language: record.language,
    created_at: record.createdAt,
    expires_at: record.expiresAt,
    client: record.client,
    version: record.version,
  });
  archive.insert('contents', {
    deployment: id,
    env: JSON.stringify(record.env),
    assets: JSON.stringify(record.assets),
    artifact_format: format?.length ? String(format) : null,
    code: format?.length ? code : null,
    source_map: sourceMap?.length ? String(sourceMap) : null,
    site_rules: record.site && JSON.stringify(record.site),
    former_secrets: record.formerSecrets && JSON.stringify(record.formerSecrets),
    seed_hash: record.seedHash,
  });
  if (record.schedules) {
    const alarm = await redis.send<Buffer | null>('ZSCORE', ALARMS, id);
    const list = JSON.stringify(record.schedules);
    archive.insert('schedules', { deployment: id, list, alarm_at: alarm && Number(alarm) });
  }
  for (const [path, size] of filesOf(record.assets)) {
    for (const position of positionsOf(size)) {
      const field = chunkField(path, position);
      const bytes = await redis.send<Buffer | null>('HGET', keyOf(id, 'assets'), field);
      if (!bytes) return false;
      archive.insert('asset_chunks', { deployment: id, path, position, bytes });
    }
  }
  return true;
}

/** Gives how many rows it has added. */
async function exportCopies(job: Export, deployment: string, copies: string[]): Promise<number> {
  let rows = 0;
  for await (const [key, value, expiry, metadata] of rowsOf<KvRow>(job, KV_PAGE, copies)) {
    const expires_at = expiry && Math.ceil(Number(expiry));
    rows += job.archive.insert('kv', { deployment, key, value, expires_at, metadata });
  }
  for await (const [seq, json] of rowsOf<[Buffer, Buffer]>(job, LOG_PAGE, copies)) {
    const event = { deployment, seq: parseInt(String(seq)), json: String(json) };
    rows += job.archive.insert('events', event);
  }
  return rows;
}

/** Adds a live deployment as of one moment. Gives false, with nothing added, if it has ended. */
export async function exportDeployment(job: Export, id: string): Promise<boolean> {
  const { redis, archive } = job;
  const originals = CHANGING.map((part) => keyOf(id, part));
  const copies = originals.map((key) => `${key}:backup:${randomUUID()}`);
  try {
    const keys = [...copies, ...originals, keyOf(id, 'state'), keyOf(id, 'record')];
    const frozen = (await exportContents(job, id)) ? await redis.run<unknown[]>(FREEZE, keys) : [];
    if (frozen.length === 0) {
      archive.run('DELETE FROM deployments WHERE id = ?', id);
      return false;
    }
    const [entries = 0, events = 0, last_seq, requests, cpuMicros = 0] = frozen.map(Number);
    archive.insert('counters', { deployment: id, last_seq, requests, cpu_ms: cpuMicros / 1000 });
    if ((await exportCopies(job, id, copies)) !== entries + events)
      throw new Refusal(`Redis dropped its copy of ${id} while that was being read. Try again`);
    return true;
  } finally {
    await redis.send('UNLINK', ...copies).catch(ignore);
  }
}
