// The routes that need a deployment's token.
import {
  type KvKey,
  type KvListing,
  NDJSON,
  type ScheduleInfo,
  type TestLine,
  type TestRequest,
  readNdjson,
} from '@cloche/protocol/plain';
import type { Bytes } from '../lib/bytes.ts';
import type { Owner } from './deployments.ts';
import { bearer, request } from './http.ts';

function asOwner(
  { id, token }: Owner,
  path: string,
  init?: RequestInit,
  headers?: Record<string, string>,
): Promise<Response> {
  return request(`/api/deployments/${id}${path}`, {
    ...init,
    headers: { ...headers, ...bearer(token) },
  });
}

function keyPath(key: string): string {
  if (/^\.\.?$/.test(key)) throw new Error(`A browser cannot put the key “${key}” in a URL.`);
  return `/kv/${encodeURIComponent(key)}`;
}

export async function stopDeployment(owner: Owner): Promise<void> {
  await asOwner(owner, '', { method: 'DELETE' });
}

/** The response as it arrives. Aborting hangs up on the program too. */
export async function* sendTestRequest(
  owner: Owner,
  test: TestRequest,
  signal: AbortSignal,
): AsyncGenerator<TestLine> {
  const init = { method: 'POST', body: JSON.stringify(test), signal };
  const { body } = await asOwner(owner, '/requests', init, { accept: NDJSON });
  if (body) yield* readNdjson<TestLine>(body);
}

export async function listSchedules(owner: Owner): Promise<ScheduleInfo[]> {
  const response = await asOwner(owner, '/schedules');
  return ((await response.json()) as { schedules: ScheduleInfo[] }).schedules;
}

/** Resolves when the run has finished. The log tells how it went. */
export async function runSchedule(owner: Owner, index: number): Promise<void> {
  await asOwner(owner, `/schedules/${index}/runs`, { method: 'POST' });
}

export async function listKeys(
  owner: Owner,
  query: { prefix: string; cursor: string; limit: string },
): Promise<KvListing> {
  return (await (await asOwner(owner, `/kv?${new URLSearchParams(query)}`)).json()) as KvListing;
}

export async function getValue(owner: Owner, key: string): Promise<Bytes> {
  return new Uint8Array(await (await asOwner(owner, keyPath(key))).arrayBuffer());
}

/** A key comes first among those that begin with it. */
export async function findKey(owner: Owner, key: string): Promise<KvKey | undefined> {
  const [first] = (await listKeys(owner, { prefix: key, cursor: '', limit: '1' })).keys;
  return first?.name === key ? first : undefined;
}

export type PutOptions = Pick<KvKey, 'expiration' | 'metadata'> & { expirationTtl?: number };

/** It replaces the key's expiry and metadata too. */
export async function putValue(
  owner: Owner,
  key: string,
  body: Bytes,
  { metadata, expiration, expirationTtl }: PutOptions,
): Promise<void> {
  const query = new URLSearchParams();
  if (typeof metadata === 'string') query.set('metadata', metadata);
  else if (metadata) query.set('metadataBase64', metadata.base64);
  if (expiration !== undefined) query.set('expiration', String(expiration));
  if (expirationTtl !== undefined) query.set('expirationTtl', String(expirationTtl));
  await asOwner(owner, `${keyPath(key)}?${query}`, { method: 'PUT', body });
}

export async function deleteValue(owner: Owner, key: string): Promise<void> {
  await asOwner(owner, keyPath(key), { method: 'DELETE' });
}
