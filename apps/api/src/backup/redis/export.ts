import { messageOf } from '@cloche/common/text';
import type { Limits } from '@cloche/protocol';
import { RedisBlocks } from '../../store/redis/blocks.ts';
import { Connection } from '../../store/redis/connection.ts';
import { RedisDeployments } from '../../store/redis/deployments.ts';
import { LAYOUT, shareKey } from '../../store/redis/keys.ts';
import { RedisShares } from '../../store/redis/shares.ts';
import { migrate } from '../../store/sqlite/migrations.ts';
import { Archive } from '../file/archive.ts';
import { Refusal, newer } from '../file/refusal.ts';
import { type Export, PAGE_BYTES, exportDeployment } from './export-deployment.ts';
import { scanDeployments, scanShares } from './scan.ts';

/** Gives as many of the shares as make a page. */
const SHARE_PAGE = `
local page, size = {}, 0
for n, key in ipairs(KEYS) do
  page[n] = redis.call('HMGET', key, 'json', 'format', 'bytes', 'createdAt')
  size = size + #(page[n][1] or '')
  if size > ${PAGE_BYTES} then break end
end
return page`;

/** Starts again if updates have deleted the version that it was reading. */
async function exportWhole(
  job: Export,
  deployments: RedisDeployments,
  id: string,
): Promise<boolean> {
  for (let before = await deployments.standing(id); before; job.signal.throwIfAborted()) {
    if (await exportDeployment(job, id)) return true;
    const after = await deployments.standing(id);
    before = after?.version === before.version ? null : after;
  }
  return false;
}

async function exportDeployments(job: Export, deployments: RedisDeployments): Promise<void> {
  const { redis, archive, signal } = job;
  for await (const ids of scanDeployments(redis)) {
    const ends = await Promise.all(ids.map((id) => deployments.ended(id)));
    for (const [index, id] of ids.entries()) {
      signal.throwIfAborted();
      if (archive.number('SELECT 1 FROM deployments WHERE id = ?', id)) continue;
      if (!ends[index] && (await exportWhole(job, deployments, id))) continue;
      const ended = ends[index] ?? (await deployments.ended(id));
      if (!ended && (await deployments.has(id)))
        throw new Refusal(`Redis has lost assets of ${id}. End that deployment, and try again`);
      if (!ended) continue;
      archive.insert('ended', {
        id,
        ended_at: ended.endedAt,
        last_seq: ended.lastSeq,
        reason: ended.takedown?.reason,
        token_hash: ended.takedown?.tokenHash,
      });
    }
  }
}

async function exportShares({ redis, archive, signal }: Export): Promise<void> {
  for await (const ids of scanShares(redis)) {
    while (ids.length > 0) {
      signal.throwIfAborted();
      const page = await redis.run<(Buffer | null)[][]>(SHARE_PAGE, ids.map(shareKey));
      for (const [json, format, bytes, createdAt] of page) {
        const numbers = { bytes: Number(bytes), created_at: Number(createdAt) };
        const id = ids.shift();
        if (json) archive.insert('shares', { id, json, format: String(format), ...numbers });
      }
    }
  }
}

async function exportAll(job: Export, limits: Limits): Promise<void> {
  const { redis, archive } = job;
  await exportDeployments(job, new RedisDeployments(redis, limits));
  await exportShares(job);
  for (const id of await new RedisShares(redis, limits).banned()) {
    // It may have been removed since it was read.
    archive.run('DELETE FROM shares WHERE id = ?', id);
    archive.insert('banned_shares', { id });
  }
  for (const { client, reason, createdAt, expiresAt } of await new RedisBlocks(redis).list())
    archive.insert('blocks', { client, reason, created_at: createdAt, expires_at: expiresAt });
}

/** Writes what Redis holds into an empty file, as a database. */
export async function exportRedis(
  url: string,
  limits: Limits,
  to: string,
  interrupted: AbortSignal,
): Promise<void> {
  // A scan that went on with another primary, after a failover, would skip keys.
  const lost = new AbortController();
  const redis = new Connection(url, (error) =>
    lost.abort(new Refusal(`${messageOf(error)}. Try again`)),
  );
  const signal = AbortSignal.any([interrupted, lost.signal]);
  try {
    await redis.open();
    const layout = Number(await redis.send('GET', LAYOUT.key));
    if (layout === 0) throw new Refusal("No server has used it. Give the server's --redis-url");
    if (layout > LAYOUT.version)
      throw newer(`layout ${layout}; this one knows up to ${LAYOUT.version}`);

    using archive = new Archive(to);
    archive.makeWritable();
    migrate(archive.database);
    archive.run('BEGIN');
    await exportAll({ redis, archive, signal }, limits);
    signal.throwIfAborted();
    archive.recount();
    archive.run('COMMIT');
  } finally {
    redis.close();
  }
}
