// How a deployment's record follows what the server says of it. News comes as an answer, from the log
// and from other tabs, in any order and more than once, so each change here only moves forward.
import type { DeploymentRecord, Digest } from '../storage/records.ts';

/** The first of them is always among those kept. */
const EARLIER_SOURCES = 10;

interface News {
  expiresAt: string;
  version?: number;
}

export function withNews(record: DeploymentRecord, news: News): DeploymentRecord {
  const { createdAt, clockOffsetMs = 0, updates: known = 0 } = record;
  const wasStopped = record.expiresAt === createdAt;
  const expiresAt = Math.max(record.expiresAt, Date.parse(news.expiresAt) + clockOffsetMs);
  const updates = Math.max(known, (news.version ?? 1) - 1);
  const isOld = wasStopped || (expiresAt === record.expiresAt && updates === known);
  return isOld ? record : { ...record, expiresAt, updates };
}

/** The source that this replaces joins the earlier ones, unless its files were the same. */
export function withSource(
  record: DeploymentRecord,
  source: NonNullable<DeploymentRecord['source']>,
): DeploymentRecord {
  const { source: last, earlier = [], createdAt } = record;
  if (last && last.updates >= source.updates) return record;
  if (last?.code === source.code) return { ...record, source };
  const all = [...earlier, last?.at ?? createdAt];
  if (all.length > EARLIER_SOURCES) all.splice(1, 1);
  return { ...record, source, earlier: all };
}

/** Of what is live, if this browser deployed that. */
export function liveDigest({ source, updates = 0 }: DeploymentRecord): Digest | undefined {
  return source?.updates === updates ? source : undefined;
}

export function isAtMaximum({ expiresAt, maxExpiresAt = Infinity }: DeploymentRecord): boolean {
  return expiresAt >= maxExpiresAt;
}
